// Bun does not tell a plugin that a script is imported `with { type: "text" }`, so this reads it from the importer.
import path from "node:path";
import type * as t from "@babel/types";
import { walk } from "../../../ast/tree";
import { compile } from "../../compile";
import { parseCompiled } from "./parse-compiled";

export interface DataImport {
  specifier: string;
  file: string;
}

const HAS_ATTRIBUTES = /\b(?:with|assert)["']?\s*:?\s*\{\s*["']?type\b/;
const DATA_TYPES: unknown[] = ["text", "file"];

type Entry = t.ImportAttribute | t.ObjectExpression["properties"][number];

const entriesOf = (node?: t.Node | null): Entry[] => (node?.type === "ObjectExpression" ? node.properties : []);

function textOf(node?: t.Node | null): string | undefined {
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0].value.cooked;
  return node?.type === "StringLiteral" ? node.value : undefined;
}

function valueOf(entries: Entry[], name: string): t.Node | undefined {
  for (const entry of entries) {
    if ("value" in entry && (entry.key.type === "Identifier" ? entry.key.name : textOf(entry.key)) === name) {
      return entry.value;
    }
  }
  return undefined;
}

function attributesOf(node: t.Node): Entry[] {
  if (node.type !== "ImportExpression") return ("attributes" in node && "source" in node && node.attributes) || [];
  const options = entriesOf(node.options);
  return entriesOf(valueOf(options, "with") ?? valueOf(options, "assert"));
}

function parse(filename: string, code: string): t.File | undefined {
  try {
    return parseCompiled(filename, compile(code, { filename, lostArguments: "ignore" })?.code ?? code);
  } catch {
    // The mistake is reported when the file loads.
    return undefined;
  }
}

/** The files that a script imports as text or as a path. */
export function dataImports(importer: string, code: string): DataImport[] {
  const ast = HAS_ATTRIBUTES.test(code) && parse(importer, code);
  if (!ast) return [];
  const { Bun } = globalThis as unknown as { Bun: { resolveSync(specifier: string, from: string): string } };
  const found: DataImport[] = [];
  walk(ast.program, (node) => {
    const specifier = "source" in node && textOf(node.source);
    if (!specifier || !DATA_TYPES.includes(textOf(valueOf(attributesOf(node), "type")))) return;
    try {
      found.push({ specifier, file: Bun.resolveSync(specifier, path.dirname(importer)) });
    } catch {
      // Bun reports an import that it cannot resolve.
    }
  });
  return found;
}
