// Babel's generator seldom has to print types, and gets a few of them wrong.
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { walk } from "../../ast/tree";

const CAST = /^TS(?:AsExpression|SatisfiesExpression|TypeAssertion)$/;
const BINARY = /^(?:Binary|Logical)Expression$/;

const inParentheses = (expression: t.Expression): t.Expression => ({ type: "ParenthesizedExpression", expression });

/** Babel would print `(n as T)++` as `n as T++`, and `<T>(a + b) * c` as `<T>a + b * c`. */
export function parenthesizeCasts(root: t.Node): void {
  walk(root, (node) => {
    if (node.type === "UpdateExpression" && CAST.test(node.argument.type)) {
      node.argument = inParentheses(node.argument);
    } else if (node.type === "AssignmentExpression" && node.left.type === "TSTypeAssertion") {
      Reflect.set(node, "left", inParentheses(node.left));
    } else if (node.type === "TSTypeAssertion") {
      const { type } = node.expression;
      if (BINARY.test(type) || CAST.test(type)) node.expression = inParentheses(node.expression);
    }
  });
}

/** Babel would print `import {} from "a"`, which TypeScript drops, as `import "a"`, which it keeps. */
function keepEmptyBraces(program: t.Program, code: string): void {
  for (const node of program.body) {
    if (node.type !== "ImportDeclaration" || node.specifiers.length > 0) continue;
    if (!/\}\s*from\s*$/.test(code.slice(node.start!, node.source.start!))) continue;
    const nothing: t.Identifier = { type: "Identifier", name: "" };
    node.specifiers.push({ type: "ImportSpecifier", imported: nothing, local: nothing });
  }
}

export function printRepairs(): babel.PluginObj {
  return {
    visitor: {
      // With `retainLines`, Babel prints the modifiers of `@Inject() \n private db` on the decorator's line and the name
      // on its own, which is a syntax error. A name without a position stays beside its modifiers.
      TSParameterProperty({ node: { decorators, parameter } }) {
        if (!decorators?.length) return;
        parameter.loc = null;
        if (parameter.type === "AssignmentPattern") parameter.left.loc = null;
      },
    },
    post({ ast, code }) {
      parenthesizeCasts(ast);
      keepEmptyBraces(ast.program, code);
    },
  };
}
