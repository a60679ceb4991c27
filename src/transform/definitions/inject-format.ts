/** The `Symbol.for` key of the global WeakMap in which code compiled with `inject` lists its functions. */
export const INJECT_KEY = "babel-plugin-private-params.inject.v1";

/** What that map holds for a function object. */
export interface Hidden {
  /** The private and protected parameters. */
  params: string[];
  /** The values that stand in for their defaults. */
  defaults: Map<string, unknown>;
  statics: { name: string; get(): unknown; set(value: unknown): void }[];
}
