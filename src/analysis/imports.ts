import type * as t from "@babel/types";
import type { Scopes } from "./scopes";

/** The path in the `import` declaration that declares the variable `node`, if one does. */
export function importedPath(scopes: Scopes, node: t.Node): string | undefined {
  const { tree } = scopes;
  const [id] = scopes.bindingOf(node)?.declarations ?? [];
  const declaration = id && tree.parentOf(tree.parentOf(id));
  return declaration?.type === "ImportDeclaration" ? declaration.source.value : undefined;
}

/** Whether the variable is an import or a global. CommonJS's `exports` and `module` belong to the file itself. */
export function isFromOutsideFile(scopes: Scopes, id: t.Identifier): boolean {
  if (scopes.bindingOf(id)?.declarations.length) return importedPath(scopes, id) !== undefined;
  return id.name !== "exports" && id.name !== "module";
}
