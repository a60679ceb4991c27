import type * as t from "@babel/types";
import type { ClassStatics } from "../analysis/model";
import { append, bindsThis, isThis } from "../analysis/scopes";
import { walk } from "../ast/tree";
import type { Plan } from "../plan/model";
import { holderOf } from "../plan/placement";
import type { PrivateParam } from "../syntax/names";
import { runFirstInClass } from "./classes";
import type { FileContext } from "./context";
import { bindAround, nameBeside, type Variable } from "./scoping";
import { rename, replaceThis } from "./variables";

/** Moves static parameters out of their functions, into variables that are set when each function is defined. */
export function bindStatics(context: FileContext, plans: Plan[]): void {
  const byHolder = new Map<t.Node, Plan[]>();
  for (const plan of plans)
    if (plan.owner.staticParams.length > 0) append(byHolder, holderOf(context.tree, plan.owner.node), plan);

  for (const [holder, group] of byHolder) {
    const params = group.flatMap(({ owner }) => owner.staticParams);
    const { classStatics } = group[0].owner;
    const variables = classStatics
      ? bindInClass(context, holder as t.Class, params, classStatics)
      : params.map(variableOf);
    for (const { owner } of group) owner.node.params = owner.node.params.slice(0, -owner.staticParams.length);
    bindAround(context, holder, variables);
  }
}

function variableOf({ id, node }: PrivateParam): Required<Variable> {
  return { id, value: (node as t.AssignmentPattern).right };
}

/** Sets inside the class what only its own code can: an alias of its name, and values that use its private names. */
function bindInClass(
  context: FileContext,
  holder: t.Class,
  params: PrivateParam[],
  { computedInside, classNameUses }: ClassStatics,
): Variable[] {
  const { types, build } = context;
  const extras: Variable[] = [];
  const assignments: t.Expression[] = [];
  if (classNameUses.length > 0) {
    const alias = nameBeside(context, holder, holder.id!.name);
    for (const use of classNameUses) rename(context, use, alias);
    extras.push({ id: types.identifier(alias) });
    assignments.push(build.assign(types.identifier(alias), types.thisExpression()));
  }

  const outerThis = [...computedInside].flatMap(({ node }) => outerThisIn(context, node));
  if (outerThis.length > 0) {
    const name = nameBeside(context, holder, "this");
    extras.push({ id: types.identifier(name), value: types.thisExpression() });
    for (const use of outerThis) replaceThis(context, use, name);
  }
  for (const { id, value } of [...computedInside].map(variableOf))
    assignments.push(build.assign(types.identifier(id.name), value));

  if (assignments.length > 0)
    runFirstInClass(
      context,
      holder.body,
      assignments.length > 1 ? types.sequenceExpression(assignments) : assignments[0],
    );
  return [...extras, ...params.map((param) => (computedInside.has(param) ? { id: param.id } : variableOf(param)))];
}

function outerThisIn({ tree }: FileContext, param: t.Node): t.Node[] {
  const uses: t.Node[] = [];
  walk(param, (node) => {
    if (isThis(tree, node) && !tree.someBetween(node, param, bindsThis)) uses.push(node);
  });
  return uses;
}
