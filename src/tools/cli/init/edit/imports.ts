import { isBuiltin } from "node:module";
import * as t from "@babel/types";
import MagicString from "magic-string";
import { moduleOf } from "./bindings";
import { afterComments } from "./lists";
import { lineEndOf, type Source } from "./source";

/** Comments that speak of the whole file, and so stay above a new first import. */
const HEADER = /^\/ *<|@ts-(no)?check|eslint-(disable|env)(?!-)|@license|copyright|^!/i;

function statementsOf(source: Source): t.Statement[] {
  return (source.root as t.Program).body;
}

/** The name under which the file has a module's default export, if it imports that. */
export function importedName(source: Source, module: string): string | undefined {
  const statement = statementsOf(source).find((each) => moduleOf(each) === module);
  if (t.isImportDeclaration(statement)) {
    const isValue = statement.importKind !== "type";
    return statement.specifiers.find((each) => isValue && t.isImportDefaultSpecifier(each))?.local.name;
  }
  const id = t.isVariableDeclaration(statement)
    ? statement.declarations[0].id
    : statement && "id" in statement && statement.id;
  return id && t.isIdentifier(id) ? id.name : undefined;
}

/** `wanted`, with a number after it if the file has that name anywhere. */
export function freeName(source: Source, wanted: string): string {
  const taken = new Set(source.nodes.flatMap((node) => (t.isIdentifier(node) ? node.name : [])));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${number}`;
  return name;
}

/** The source's text with an import or `require` of a package, where a sorted list of imports would have it. */
export function addImport(source: Source, name: string, module: string): string {
  const { text } = source;
  const statements = statementsOf(source);
  const imports = statements.slice(
    0,
    statements.findIndex((each) => moduleOf(each) === undefined),
  );
  const model = imports[0] ?? statements.find((each) => t.isVariableDeclaration(each)) ?? statements.at(-1)!;
  const line = importOf(source, name, module) + (text[model.end! - 1] === ";" ? ";" : "");

  const edited = new MagicString(text);
  const previous = imports.findLast((each) => comesBefore(moduleOf(each)!, module));
  const lineEnd = lineEndOf(text, previous?.end ?? 0);
  if (previous) return edited.appendLeft(afterComments(text, previous.end!), lineEnd + line).toString();
  const gap = imports.length > 0 ? lineEnd : lineEnd + lineEnd;
  return edited.appendLeft(startWithComments(statements[0]), line + gap).toString();
}

function importOf(source: Source, name: string, module: string): string {
  const statements = statementsOf(source);
  const quoted = source.quote(module);
  if (statements.some((each) => t.isTSExportAssignment(each))) return `import ${name} = require(${quoted})`;
  const isModule = statements.some((each) => t.isImportDeclaration(each) || t.isExportDeclaration(each));
  return isModule ? `import ${name} from ${quoted}` : `const ${name} = require(${quoted})`;
}

function comesBefore(other: string, module: string): boolean {
  return isBuiltin(other) || (/^(@\w|\w)/.test(other) && other < module);
}

/** Where a statement starts, counting the comments that stand right above it and describe it. */
function startWithComments(statement: t.Statement): number {
  let first: t.Statement | t.Comment = statement;
  for (const comment of (statement.leadingComments ?? []).toReversed()) {
    if (comment.loc!.end.line < first.loc!.start.line - 1 || HEADER.test(comment.value)) break;
    first = comment;
  }
  return first.start!;
}
