import type * as t from "@babel/types";
import type { Source } from "../../compile/types";

type Types = typeof t;

/** `scriptsOf` gives the other scripts of an Astro file no `sourceType`. */
export function isFrontMatter({ filename, sourceType }: Source): boolean {
  return filename.endsWith(".astro") && sourceType === "module";
}

/**
 * `exportAdditions` for output that keeps the lines of its source, where several statements may share a line. Astro 5
 * takes an export to run to the end of its line, so this starts a new line after each.
 */
export function exportAdditionsByLine(types: Types, program: t.Program): void {
  exportAdditions(types, program);
  program.body.forEach((node, index) => {
    const previous = program.body[index - 1];
    // A static parameter's variable keeps its line. `export` must go there with it, or a line break would part them.
    const declaration = node.start == null && types.isExportNamedDeclaration(node) && node.declaration;
    const place = declaration && types.isVariableDeclaration(declaration) && declaration.declarations[0].id.loc;
    if (place) node.loc = { ...place };
    // Only a line comment makes the printer end a line early.
    if (node.start == null && types.isExportDeclaration(node)) types.addComment(node, "trailing", "", true);
    if (node.start == null && types.isExportDeclaration(previous) && previous.start != null)
      node.leadingComments = [{ type: "CommentLine", value: "" }, ...(node.leadingComments ?? [])];
  });
}

/**
 * Astro moves the exports of front matter to the top of a module, and the rest into a function that renders the page.
 * So what the compiler has added for an export is exported too, to stay beside it.
 */
export function exportAdditions(types: Types, program: t.Program): void {
  const declaredBy = (node: t.Node): string[] => Object.keys(types.getOuterBindingIdentifiers(node));
  const exports = program.body.filter((node) => types.isExportDeclaration(node));
  const exported = new Set(exports.flatMap(declaredBy));
  const additions = new Set(program.body.filter((node) => node.start == null && !types.isExportDeclaration(node)));
  const declarations = new Map([...additions].flatMap((node) => declaredBy(node).map((name) => [name, node])));
  const records = [...additions].filter(isRecord);
  const staying = new Set(records.filter((node) => !variablesIn(types, node).some((name) => exported.has(name))));

  const needed = new Set([...exports, ...records.filter((node) => !staying.has(node))]);
  for (const statement of needed) {
    if (staying.has(statement)) continue;
    for (const name of variablesIn(types, statement)) if (declarations.has(name)) needed.add(declarations.get(name)!);
  }

  program.body = program.body.flatMap((node) => {
    if (!additions.has(node) || !needed.has(node)) return [node];
    return staying.has(node) ? exportVariableAlone(types, node as t.VariableDeclaration) : [exportWhole(types, node)];
  });
}

/** Such as `var _method = A.prototype.m` or `_record(f)`, which must run where the function is defined. */
function isRecord(node: t.Statement): boolean {
  if (node.type !== "VariableDeclaration") return node.type === "ExpressionStatement";
  return node.kind === "var" && !!node.declarations[0].init;
}

function variablesIn(types: Types, root: t.Node): string[] {
  const names: string[] = [];
  types.traverse(root, (node, ancestors) => {
    if (node.type !== "Identifier") return;
    const { node: parent, key } = ancestors.at(-1)!;
    if (key === "left" || types.isReferenced(node, parent)) names.push(node.name);
  });
  return names;
}

function exportWhole(types: Types, node: t.Statement): t.Statement {
  const declaration =
    node.type === "ExpressionStatement"
      ? types.variableDeclaration("const", [types.variableDeclarator(types.objectPattern([]), node.expression)])
      : (node as t.Declaration);
  const result = types.inheritsComments(types.exportNamedDeclaration(declaration), node);
  types.removeComments(node);
  return result;
}

/**
 * Splits `var _m = value` into an exported `var _m` and an assignment that stays behind. An exported function needs the
 * variable, but its value is a method that is made anew on each render.
 */
function exportVariableAlone(types: Types, node: t.VariableDeclaration): t.Statement[] {
  const [declarator] = node.declarations;
  const assignment = types.assignmentExpression(
    "=",
    types.identifier((declarator.id as t.Identifier).name),
    declarator.init!,
  );
  declarator.init = null;
  return [exportWhole(types, node), types.expressionStatement(assignment)];
}
