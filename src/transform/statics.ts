import type * as t from "@babel/types";
import { keyNodeOf } from "../analysis/keys";
import { append } from "../analysis/scopes";
import { isMethod } from "../ast/nodes";
import type { Plan } from "../plan/model";
import { holderOf } from "../plan/placement";
import type { FileContext } from "./context";
import { bindAround, type Variable } from "./scoping";

/** Moves static parameters out of their functions, into variables that are set when each function is defined. */
export function bindStatics(context: FileContext, plans: Plan[]): void {
  const { tree } = context;
  const byHolder = new Map<t.Node, Plan[]>();
  for (const plan of plans)
    if (plan.owner.staticParams.length > 0) append(byHolder, holderOf(tree, plan.owner.node), plan);

  for (const [holder, group] of byHolder) {
    bindAround(
      context,
      holder,
      group.flatMap((plan) => takeStatics(context, plan)),
    );
  }
}

function takeStatics({ tree, types, build }: FileContext, { owner }: Plan): Variable[] {
  const { node: fn, staticParams, hasStaticsInClassScope } = owner;
  const variables = staticParams.map(({ id, node }) => ({ id, value: (node as t.AssignmentPattern).right }));
  fn.params = fn.params.slice(0, -staticParams.length);
  if (!hasStaticsInClassScope || !isMethod(fn)) return variables;

  // Only code inside the class sees its private names, and a computed key is the first to run there.
  const written = keyNodeOf(fn) as t.Expression;
  const key = !fn.computed && written.type === "Identifier" ? types.stringLiteral(written.name) : written;
  const assignments = variables.map(({ id, value }) => build.assign(types.identifier(id.name), value));
  Object.assign(fn, { key: types.sequenceExpression([...assignments, key]), computed: true });
  tree.adopt(fn);
  return variables.map(({ id }) => ({ id }));
}
