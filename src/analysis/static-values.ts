import { patternNames } from "../ast/nodes";
import { walk } from "../ast/tree";
import { type Diagnostic, diagnose } from "../errors";
import { privateNameOf } from "../syntax/names";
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
  return diagnostics;
}
