/**
 * What the other plugins of this run will do to the file. Little may depend on it, as a later run can do the same
 * to the output unannounced.
 */
export interface Company {
  /** Defaults become statements, and with that a generator becomes a plain function. */
  lowersParameters: boolean;
  /** `let` becomes `var`. */
  lowersBlockScopes: boolean;
  /** Decorators run after a class's static members, not before. */
  hasLegacyDecorators: boolean;
}
