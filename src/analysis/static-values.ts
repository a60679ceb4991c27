import type * as t from "@babel/types";
import { hasDecorators, isAssigned, isDeferred, isField, patternNames, walkValues } from "../ast/nodes";
import { type Diagnostic, diagnose } from "../messages/errors";
import { findClass } from "../syntax/lookup";
import { privateNameOf } from "../syntax/names";
import { append } from "../util/maps";
import { isStaticMember } from "./keys";
import type { ClassStatics, Owner } from "./model";
import type { Name, Scopes } from "./scopes";

/**
 * A static value is computed outside its function. This reports the names in it that would silently mean something else
 * there, such as those of the function's other parameters.
 */
export function checkStaticValues(scopes: Scopes, owner: Owner): Diagnostic[] {
  const { tree } = scopes;
  const diagnostics: Diagnostic[] = [];
  const others = new Set([
    ...owner.publicParams.flatMap(patternNames).map(({ name }) => name),
    ...owner.positionalParams.map(({ name }) => name),
  ]);
  for (const { name, value } of owner.staticParams) {
    walkValues(value!, (node) => {
      if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return;
      const isKeyword = node.name === "await" || node.name === "yield";
      const binding = (isKeyword || others.has(node.name)) && scopes.bindingOf(node);
      if (!binding || (binding.scope && tree.contains(value!, binding.scope))) return;
      const used = isKeyword ? `a variable named ${node.name}` : `the parameter ${privateNameOf(node) ?? node.name}`;
      diagnostics.push(diagnose(node, "StaticValueScope", name, used));
    });
  }
  return diagnostics;
}

/** Gives the methods of each class a `classStatics`, and reports values that need the class before it exists. */
export function describeClassStatics(scopes: Scopes, owners: Owner[]): Diagnostic[] {
  const { tree } = scopes;
  const byBody = new Map<t.ClassBody, Owner[]>();
  for (const owner of owners) {
    const parent = tree.parentOf(owner.node);
    if (parent.type === "ClassBody" && owner.staticParams.length > 0) append(byBody, parent, owner);
  }

  const diagnostics: Diagnostic[] = [];
  for (const [body, methods] of byBody) {
    const holder = tree.parentOf(body) as t.Class;
    const statics: ClassStatics = { computedInside: new Set(), classNameUses: [] };
    for (const method of methods) method.classStatics = statics;
    for (const param of methods.flatMap(({ staticParams }) => staticParams)) {
      const { ownNames, hasPrivateName } = classUsesIn(scopes, holder, param.value!);
      // Once one value is computed inside the class, all later ones are too, so that they keep their order.
      const isInside = hasPrivateName || statics.computedInside.size > 0;
      if (isInside) statics.computedInside.add(param);
      for (const use of ownNames) {
        if (tree.someBetween(use, param.node, isDeferred)) {
          if (!isInside && !outerNameWillDo(scopes, holder)) statics.classNameUses.push(use);
        } else if (isInside || holder.type === "ClassExpression") {
          diagnostics.push(diagnose(use, "StaticValueScope", param.name, `the class ${use.name}`));
        }
      }
    }
  }
  return diagnostics;
}

function classUsesIn(scopes: Scopes, holder: t.Class, value: t.Node): { ownNames: Name[]; hasPrivateName: boolean } {
  const { tree } = scopes;
  const ownNames: Name[] = [];
  let hasPrivateName = false;
  walkValues(value, (node) => {
    if (node.type === "PrivateName") hasPrivateName ||= findClass(tree, node, `#${node.id.name}`) === holder.body;
    if ((node.type !== "Identifier" && node.type !== "JSXIdentifier") || node.name !== holder.id?.name) return;
    if (scopes.bindingOf(node) === scopes.bindingOf(holder.id) && !isAssigned(tree, node)) ownNames.push(node);
  });
  return { ownNames, hasPrivateName };
}

/**
 * Whether the class's name, read from outside the class, always gives the class. A class expression has no such name. A
 * declaration's is set only after its static members have run, and can be reassigned.
 */
function outerNameWillDo(scopes: Scopes, holder: t.Class): boolean {
  if (holder.type === "ClassExpression") return false;
  // A decorator may replace the class, and only the name leads to the replacement.
  if (hasDecorators(holder)) return true;
  return !hasStaticInitialisers(holder.body) && scopes.assignmentsTo(scopes.bindingOf(holder.id!)!).length === 0;
}

function hasStaticInitialisers({ body }: t.ClassBody): boolean {
  return body.some((member) => member.type === "StaticBlock" || (isField(member) && isStaticMember(member)));
}
