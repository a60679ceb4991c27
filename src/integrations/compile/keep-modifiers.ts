import type { PluginObj } from "@babel/core";

/**
 * With `retainLines`, Babel prints the modifiers of `@Inject() \n private db` on the decorator's line and the name
 * on its own, which is a syntax error. A name without a position stays beside its modifiers.
 */
export function keepModifiersWithNames(): PluginObj {
  return {
    visitor: {
      TSParameterProperty({ node: { decorators, parameter } }) {
        if (!decorators?.length) return;
        parameter.loc = null;
        if (parameter.type === "AssignmentPattern") parameter.left.loc = null;
      },
    },
  };
}
