/** What the other plugins will do to the file, where that changes which output keeps its meaning. */
export interface Company {
  /** Defaults become statements, and with that a generator becomes a plain function. */
  lowersParameters: boolean;
  /** Generators and async functions become state machines. */
  lowersGenerators: boolean;
  /** `let` becomes `var`. */
  lowersBlockScopes: boolean;
  /** Decorators run after a class's static members, not before. */
  hasLegacyDecorators: boolean;
}
