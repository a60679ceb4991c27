import type * as t from "@babel/types";
import { isFunction } from "../ast/nodes";
import { type Diagnostic, diagnose } from "../messages/errors";
import { readPrivateParam } from "../syntax/names";
import { directEvals, mayMention } from "./evals";
import type { Environment, Owner } from "./model";
import { bindsThis, isThis, runsInCall, type Scopes } from "./scopes";

export function emptyEnvironment(): Environment {
  return { this: [], arguments: [], newTarget: [], super: [], evals: [] };
}

/** Whether the function may read its own `arguments`. */
export function readsArguments({ node, environment }: Owner): boolean {
  return node.type !== "ArrowFunctionExpression" && environment.arguments.length + environment.evals.length > 0;
}

/**
 * Fills the `environment` of each owner with the uses of `this`, `arguments`, `new.target`, `super` and `eval` that
 * belong to it. Reports those that a static value cannot have.
 */
export function collectEnvironments(scopes: Scopes, owners: Map<t.Node, Owner>): Diagnostic[] {
  const { tree } = scopes;
  const diagnostics: Diagnostic[] = [];
  const record = <Kind extends keyof Environment>(kind: Kind, node: Environment[Kind][number], word?: string): void => {
    tree.climb(node, (ancestor, child) => {
      const owner = owners.get(ancestor);
      if (owner && runsInCall(ancestor, child)) (owner.environment[kind] as t.Node[]).push(node);
      const param = owner && readPrivateParam(child);
      if (word && param?.isStatic) return diagnostics.push(diagnose(node, "StaticValueScope", param.name, word));
      return bindsThis(ancestor, child);
    });
  };

  for (const node of tree.nodes) {
    if (isThis(tree, node)) record("this", node);
    else if (node.type === "Super") record("super", node, "`super`");
    else if (node.type === "MetaProperty" && node.meta.name === "new") record("newTarget", node, "`new.target`");
  }
  for (const { scope, declarations, references } of scopes.bindingsNamed("arguments")) {
    if (declarations.length > 0 || (scope && !isFunction(scope))) continue;
    for (const reference of references) record("arguments", reference, "`arguments`");
  }
  for (const call of directEvals(scopes)) {
    if (mayMention(call, "this", "arguments", "target", "super", "var", "function")) record("evals", call);
  }
  return diagnostics;
}
