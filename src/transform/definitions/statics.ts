import type * as t from "@babel/types";
import type { ClassStatics, Owner } from "../../analysis/model";
import { bindsThis, isThis } from "../../analysis/scopes";
import { type Tree, walk } from "../../ast/tree";
import type { PrivateParam } from "../../syntax/names";
import type { FileContext } from "../context";
import { rename, replaceThis } from "../shapes/variables";
import { classItself, runFirstInClass } from "./classes";
import { nameBeside, type Variable } from "./scoping";

/** The variables that take the place of the static parameters of `owners`, which `holder` defines. */
export function staticVariables(context: FileContext, holder: t.Node, owners: Owner[]): Variable[] {
  const params = owners.flatMap(({ staticParams }) => staticParams);
  const classStatics = classStaticsOf(owners);
  return classStatics ? bindInClass(context, holder as t.Class, params, classStatics) : params.map(variableOf);
}

/**
 * Static values move to just before their class, where its name may not mean the class. This renames such uses to a
 * variable that the class sets to itself.
 */
export function aliasClassName(context: FileContext, holder: t.Class, owners: Owner[]): void {
  const uses = classStaticsOf(owners)?.classNameUses ?? [];
  if (uses.length === 0) return;
  const alias = nameBeside(context, holder, holder.id!.name);
  for (const use of uses) rename(context, use, alias);
}

function classStaticsOf(owners: Owner[]): ClassStatics | undefined {
  return owners.find((owner) => owner.classStatics)?.classStatics;
}

function variableOf({ id, node }: PrivateParam): Required<Variable> {
  return { id, value: (node as t.AssignmentPattern).right };
}

/**
 * Some variables can only be set from inside the class: the alias of its name, and static values that use its private
 * names. This adds those assignments to the class, and returns all the variables to declare before it.
 */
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
    const [{ name: alias }] = classNameUses;
    extras.push({ id: types.identifier(alias) });
    assignments.push(build.assign(types.identifier(alias), classItself(context, holder)));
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

export function outerThisIn({ tree }: { tree: Tree }, param: t.Node): t.Node[] {
  const uses: t.Node[] = [];
  walk(param, (node) => {
    if (isThis(tree, node) && !tree.someBetween(node, param, bindsThis)) uses.push(node);
  });
  return uses;
}
