export interface Options {
  /** Run self-calls in tail position as a loop. With `false`, every frame shows in a stack trace. Default: `true`. */
  tailCalls?: boolean;
  /** Put the inner function beside the wrapper, which saves a closure for each outside call. Default: `false`. */
  hoist?: boolean;
  /** Require defaults, and reject outside calls that fill a private position and overrides that disagree. Default: `false`. */
  strict?: boolean;
}

const DEFAULTS: Required<Options> = { tailCalls: true, hoist: false, strict: false };

export function readOptions(given: Options): Required<Options> {
  const options = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given) as [keyof Options, unknown][]) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      const known = Object.keys(DEFAULTS).join(", ");
      throw new Error(`private-params: unknown option "${name}". The options are ${known}.`);
    }
    if (value === undefined) continue;
    if (typeof value !== "boolean") {
      const kind = value === null ? "null" : `of type ${typeof value}`;
      throw new TypeError(`private-params: the option "${name}" must be true or false, but is ${kind}.`);
    }
    options[name] = value;
  }
  return options;
}
