/// <reference lib="esnext.disposable" preserve="true" />
import { type Hidden, INJECT_KEY } from "./transform/definitions/inject-format";

/** Undoes one call of `inject`, by `restore()` or at the end of a `using` block. A second time does nothing. */
export interface Injection extends Disposable {
  restore(): void;
}

/** One static parameter or default. `save` reads it, and returns a function that puts back what was read. */
interface Cell {
  set(value: unknown): void;
  save(): () => void;
}

/** For each function and name, how to undo each injection that is in force, oldest first. */
const layers = new WeakMap<object, Map<string, { undo: () => void }[]>>();

/**
 * Sets the named static parameters of `fn`, and replaces the defaults of the named private and protected ones, until
 * restored. `fn` must have been compiled with the option `inject: true`.
 */
export function inject(fn: (...args: never[]) => unknown, values: Record<`#${string}`, unknown>): Injection {
  const hidden = hiddenOf(fn);
  if (typeof values !== "object" || values === null)
    throw new TypeError('inject() takes the values as an object, such as { "#cache": new Map() }.');
  // All that can throw comes first, so that a mistake changes nothing.
  const changes = Object.entries(values).map(([name, value]) => {
    const cell = cellOf(fn, hidden, name);
    return { name, value, cell, layer: { undo: cell.save() } };
  });

  const stacks = layers.get(fn) ?? new Map<string, { undo: () => void }[]>();
  layers.set(fn, stacks);
  for (const { name, value, cell, layer } of changes) {
    stacks.set(name, [...(stacks.get(name) ?? []), layer]);
    cell.set(value);
  }

  const restore = (): void => {
    for (const { name, layer } of changes.splice(0)) {
      const stack = stacks.get(name)!;
      const index = stack.indexOf(layer);
      stack.splice(index, 1);
      // If a later injection is still in force, it stays so, and restoring it will bring back the value from before
      // this one.
      if (index < stack.length) stack[index].undo = layer.undo;
      else layer.undo();
    }
  };
  // Where the engine lacks the symbol, compiled `using` looks for the registered one.
  return { restore, [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: restore } as unknown as Injection;
}

function hiddenOf(fn: unknown): Hidden {
  if (typeof fn !== "function")
    throw new TypeError(`inject() takes a function, but was given ${fn === null ? "null" : typeof fn}.`);
  const known = (globalThis as Record<symbol, WeakMap<object, Hidden> | undefined>)[Symbol.for(INJECT_KEY)];
  const hidden = known?.get(fn);
  if (hidden) return hidden;
  throw new Error(
    `inject() cannot reach the hidden values of ${describe(fn)}. Compile it with the option \`inject: true\`, and pass ` +
      "the function that declares them, not a bound, decorated or mocked copy.",
  );
}

function cellOf(fn: { name: string }, { params, defaults, statics }: Hidden, name: string): Cell {
  const variable = statics.find((each) => each.name === name);
  if (variable) {
    const save = (): (() => void) => {
      const value = variable.get();
      return () => variable.set(value);
    };
    return { set: variable.set, save };
  }
  if (!params.includes(name)) {
    const names = [...params, ...statics.map((each) => each.name)].join(", ");
    throw new Error(`inject(): ${describe(fn)} has no parameter ${JSON.stringify(name)}. It has ${names}.`);
  }
  const save = (): (() => void) => {
    const [wasReplaced, value] = [defaults.has(name), defaults.get(name)];
    return () => void (wasReplaced ? defaults.set(name, value) : defaults.delete(name));
  };
  return { set: (value) => void defaults.set(name, value), save };
}

function describe({ name }: { name: string }): string {
  return name ? `the function ${name}` : "this function";
}
