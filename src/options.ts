export interface Options {
  /** Run self-calls in tail position as a loop. With `false`, every frame shows in a stack trace. Default: `true`. */
  tailCalls?: boolean;
  /** Put the inner function beside the wrapper, which saves a closure for each outside call. Default: `false`. */
  hoist?: boolean;
  /**
   * Require defaults, and reject outside calls that fill a private position and overrides that disagree. Default:
   * `false`.
   */
  strict?: boolean;
  /** What to do where a value meant for a private parameter will not arrive. Default: `"warn"`. */
  lostArguments?: "warn" | "error" | "ignore";
  /**
   * Report at run time each argument that a private or protected position ignores. For tests and development. Default:
   * `false`.
   */
  checkCalls?: false | "warn" | "throw";
  /** Let tests replace hidden values with `inject` from "babel-plugin-private-params/testing". Default: `false`. */
  inject?: boolean;
}

/** The values of each option, its default first. */
const CHOICES: { [Name in keyof Options]-?: Required<Options>[Name][] } = {
  tailCalls: [true, false],
  hoist: [false, true],
  strict: [false, true],
  lostArguments: ["warn", "error", "ignore"],
  checkCalls: [false, "warn", "throw"],
  inject: [false, true],
};

export function readOptions(given: Options): Required<Options> {
  const choices = new Map<string, unknown[]>(Object.entries(CHOICES));
  const options = Object.fromEntries([...choices].map(([name, [initial]]) => [name, initial]));
  for (const [name, value] of Object.entries(given)) {
    const allowed = choices.get(name);
    if (!allowed)
      throw new Error(`private-params: unknown option "${name}". The options are ${[...choices.keys()].join(", ")}.`);
    if (value === undefined) continue;
    if (!allowed.includes(value)) throw new TypeError(`private-params: the option "${name}" ${fault(allowed, value)}.`);
    options[name] = value;
  }
  return options as Required<Options>;
}

function fault(allowed: unknown[], value: unknown): string {
  const kind = value === null ? "null" : `of type ${typeof value}`;
  if (allowed.every((each) => typeof each === "boolean")) return `must be true or false, but is ${kind}`;
  const quoted = allowed.map((each) => JSON.stringify(each));
  return `must be one of ${quoted.join(", ")}, but is ${typeof value === "string" || value === true ? JSON.stringify(value) : kind}`;
}
