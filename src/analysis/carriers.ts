import type * as t from "@babel/types";
import { isCall, isMember, patternNames, unwrap, walkValues } from "../ast/nodes";
import { keyOf } from "./keys";
import type { Owner } from "./model";
import { append, type Binding, type Scopes } from "./scopes";

const STORES_ARGUMENTS = new Set([".push", ".unshift", ".splice", ".fill", ".add", ".set"]);

/**
 * The expressions in a function that use its positional private parameters, directly or through local variables:
 * `next` and `[next]` after `const next = #depth + 1`.
 */
export function findCarriers(scopes: Scopes, { node: fn, privateParams }: Owner): Set<t.Node> {
  const { tree } = scopes;
  const fedBy = new Map<t.Node, Binding[]>();
  const inside = new Set<t.Node>();
  walkValues(fn, (node) => {
    inside.add(node);
    const [targets, sources] = flowAt(node) ?? [[], []];
    for (const target of targets) {
      const binding = scopes.bindingOf(target);
      if (binding?.scope && inside.has(binding.scope)) for (const source of sources) append(fedBy, source, binding);
    }
  });

  const carriers = new Set<t.Node>();
  // The set grows while it is read.
  const variables = new Set(privateParams.map(({ id }) => scopes.bindingOf(id)!));
  for (const { references } of variables) {
    for (const use of references.filter((each) => inside.has(each))) {
      for (let node: t.Node = use; node !== fn && !carriers.has(node); node = tree.parentOf(node)) {
        carriers.add(node);
        for (const binding of fedBy.get(node) ?? []) variables.add(binding);
      }
    }
  }
  return carriers;
}

/** The variables that `node` writes to, or into, and the expressions that the values come from. */
function flowAt(node: t.Node): [targets: t.Node[], sources: t.Node[]] | undefined {
  if (node.type === "VariableDeclarator") return node.init ? [patternNames(node.id), [node.init]] : undefined;
  if (node.type === "AssignmentExpression" || node.type === "AssignmentPattern")
    return [rootsOf(node.left), [node.right]];
  if (node.type === "ForOfStatement" || node.type === "ForInStatement") {
    const { left } = node;
    return [rootsOf(left.type === "VariableDeclaration" ? left.declarations[0].id : left), [node.right]];
  }
  if (node.type === "FunctionDeclaration" && node.id) return [[node.id], [node]];
  const callee = isCall(node) ? unwrap(node.callee) : undefined;
  if (isCall(node) && isMember(callee) && STORES_ARGUMENTS.has(keyOf(callee) ?? ""))
    return [rootsOf(callee), node.arguments];
  return undefined;
}

/** `a` for `a.b.c`, and the names in a pattern. */
function rootsOf(target: t.Node): t.Node[] {
  const node = unwrap(target);
  return isMember(node) ? rootsOf(node.object) : patternNames(node);
}
