import type * as t from "@babel/types";
import { mayEvaluate } from "../../analysis/evals";
import { invocationsOf } from "../../analysis/invocations";
import type { Owner } from "../../analysis/model";
import type { Scopes } from "../../analysis/scopes";
import { type Call, isDeferred, isWith, withParentheses } from "../../ast/nodes";
import type { FileContext } from "../context";
import { at } from "../emit/builder";

/**
 * In a self-call or an offer, `...arguments` stands for the public arguments and then the private parameters. This
 * writes them out, as in `super.visit(node, #depth)`, and updates the analysis, so the rest sees an ordinary call.
 */
export function expandForwardedArguments(context: FileContext, scopes: Scopes, owners: Owner[]): void {
  const replacements = new Map<t.Node, t.Identifier[]>();
  const expanded = new Set<t.Node>();
  for (const owner of owners.filter(({ forwardingCalls }) => forwardingCalls.size > 0)) {
    const onOtherReceivers = new Set(owner.selfCalls.flatMap(({ kind, node }) => (kind === "receiver" ? node : [])));
    const isOnlyForwarded =
      owner.environment.evals.length === 0 && owner.environment.arguments.length === owner.forwardingCalls.size;
    for (const [call, list] of owner.forwardingCalls) {
      const uses: t.Identifier[] = [];
      const publicValues = owner.publicParams.map((param, index) => {
        if (isOnlyForwarded && isBoundAt(scopes, owner, param, call) && holdsArgument(scopes, param, call))
          return scopes.addReference(param);
        uses.push(at(list, context.types.identifier("arguments")));
        return context.types.memberExpression(uses.at(-1)!, context.types.numericLiteral(index), true);
      });
      const privateValues = owner.positionalParams.map(({ id }) =>
        isBoundAt(scopes, owner, id, call) ? scopes.addReference(id) : context.build.undefined(),
      );
      const values = [...publicValues, ...privateValues];
      replaceList(context, list, values);
      expanded.add(call);
      // Only run time tells whether such a call is a self-call, and if it is not, nothing is forwarded.
      if (onOtherReceivers.has(call)) context.argumentsForOthers.set(call, list);
      replacements.set(list, onOtherReceivers.has(call) ? [...uses, list] : uses);
    }
  }

  for (const { environment, selfCalls } of expanded.size > 0 ? owners : []) {
    environment.arguments = environment.arguments.flatMap((use) => replacements.get(use) ?? use);
    for (const call of selfCalls.filter(({ node }) => expanded.has(node))) {
      const invocation = invocationsOf(call.node).find(({ form }) => form === call.form)!;
      call.args = invocation.isExact ? invocation.written : undefined;
    }
  }
}

/**
 * Whether, at `call`, the parameter's name still means the argument that came in. It is easier to read than
 * `arguments[0]`.
 */
export function holdsArgument(scopes: Scopes, param: t.Node, call: Call): param is t.Identifier {
  const binding = scopes.bindingOf(param);
  if (!binding || binding.declarations.length > 1 || scopes.assignmentsTo(binding).length > 0) return false;
  if (mayEvaluate(scopes, binding.scope!, binding.name)) return false;
  return scopes.scopeOf(call, binding.name) === binding.scope && !scopes.tree.climb(call, isWith);
}

/** A call in a default runs before that parameter and the later ones have a value. */
function isBoundAt({ tree }: Scopes, { node: fn }: Owner, param: t.Node, call: Call): boolean {
  const positionOf = (node: t.Node): number => fn.params.findIndex((each) => tree.contains(each, node));
  const position = tree.someBetween(call, fn, isDeferred) ? -1 : positionOf(call);
  return position < 0 || positionOf(param) < position;
}

/** Puts `values` in the place of `...list`, or of `list` itself where it is the argument of `apply`. */
function replaceList({ tree, types }: FileContext, list: t.Identifier, values: t.Expression[]): void {
  const whole = withParentheses(tree, list);
  const spread = tree.parentOf(whole);
  if (spread.type !== "SpreadElement") return tree.replace(whole, at(whole, types.arrayExpression(values)));
  const parent = tree.parentOf(spread) as Call | t.ArrayExpression;
  const items = parent.type === "ArrayExpression" ? parent.elements : parent.arguments;
  items.splice(items.indexOf(spread), 1, ...values);
  tree.adopt(parent);
}
