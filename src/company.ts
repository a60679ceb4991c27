import type * as babel from "@babel/core";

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

export function companyOf({ opts }: babel.BabelFile): Company {
  const keys = new Set((opts.plugins as { key?: string }[] | undefined)?.map(({ key }) => key));
  const syntax: unknown[] = opts.parserOpts?.plugins ?? [];
  return {
    lowersParameters: keys.has("transform-parameters"),
    lowersGenerators: keys.has("transform-regenerator"),
    lowersBlockScopes: keys.has("transform-block-scoping"),
    hasLegacyDecorators: keys.has("proposal-decorators") && syntax.flat().includes("decorators-legacy"),
  };
}
