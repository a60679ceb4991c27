import type * as t from "@babel/types";
import { patternNames } from "../ast/nodes";
import { walk } from "../ast/tree";
import { type Diagnostic, diagnose } from "../errors";
import { findClass } from "../syntax/lookup";
import { privateNameOf, privateParamsOf } from "../syntax/names";
import type { Owner } from "./model";
import type { Scopes } from "./scopes";

/** A static value that names another parameter would silently get an outer variable of that name instead. */
export function checkStaticValues(scopes: Scopes, owner: Owner): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const others = new Set([
    ...owner.publicParams.flatMap(patternNames).map(({ name }) => name),
    ...owner.privateParams.map(({ name }) => name),
  ]);
  for (const { name, value } of owner.staticParams) {
    walk(value!, (node) => {
      if ((node.type !== "Identifier" && node.type !== "JSXIdentifier") || !others.has(node.name)) return;
      const binding = scopes.bindingOf(node);
      if (!binding || (binding.scope && scopes.tree.contains(value!, binding.scope))) return;
      diagnostics.push(diagnose(node, "StaticValueScope", name, `the parameter ${privateNameOf(node) ?? node.name}`));
    });
  }
  // Such values are computed in the method's key, and a private key cannot be computed.
  const use = owner.node.type === "ClassPrivateMethod" && classScopeUse(scopes, owner.node);
  if (use) diagnostics.push(diagnose(use, "UnsupportedPrivateParam", "staticInPrivateMethod"));
  return diagnostics;
}

/** A name in a class method's static values that exists only inside the class. */
export function classScopeUse(scopes: Scopes, fn: t.Function): t.Node | undefined {
  const { tree } = scopes;
  const body = tree.parentOf(fn);
  if (body.type !== "ClassBody") return undefined;
  const holder = tree.parentOf(body) as t.Class;
  let use: t.Node | undefined;
  for (const { isStatic, value } of privateParamsOf(fn)) {
    if (!isStatic) continue;
    walk(value!, (node) => {
      const isOwnName =
        node.type === "Identifier" && node.name === holder.id?.name && scopes.bindingOf(node)?.scope === holder;
      if (isOwnName || (node.type === "PrivateName" && findClass(tree, node, `#${node.id.name}`) === body))
        use ??= node;
    });
  }
  return use;
}
