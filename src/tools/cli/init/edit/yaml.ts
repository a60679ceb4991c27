import MagicString from "magic-string";
import { isMap, isScalar, isSeq, type Node, parseDocument, type YAMLMap, type YAMLSeq } from "yaml";
import { type JsonPath, stringsIn, valueAt } from "./json";
import { lineBefore } from "./lists";
import { CannotEdit, lineEndOf } from "./source";

function documentOf(text: string) {
  const document = parseDocument(text);
  const [error] = document.errors;
  if (error) throw new CannotEdit(`It cannot be parsed: ${error.message.split("\n")[0].replace(/:$/, "")}.`);
  return document;
}

export function parseYaml(text: string): unknown {
  return documentOf(text).toJS();
}

/**
 * Adds a string at the end of a sequence, which is made if it is missing. The library's own printer would lay the
 * whole file out afresh, so only the places that it reports are used.
 */
export function pushYamlValue(text: string, path: JsonPath, value: string): string {
  const edited = withValue(text, path, value);
  // YAML has many layouts, so the result is read back.
  if (stringsIn(valueAt(parseYaml(edited), ...path)).at(-1) === value) return edited;
  throw new CannotEdit("Its layout cannot be followed.");
}

function withValue(text: string, path: JsonPath, value: string): string {
  const document = documentOf(text);
  const list = document.getIn(path, true);
  const parent = path.length > 1 ? document.getIn(path.slice(0, -1), true) : document.contents;
  const lineEnd = lineEndOf(text);
  if (isSeq(list) && !list.anchor) return addTo(text, list, styledLike(list.items.at(-1), value), "- ");

  const pair = `${path.at(-1)}: [${JSON.stringify(value)}]`;
  if (list === undefined && isMap(parent)) return addTo(text, parent, pair, "");
  if (document.contents === null) return `${text}${/[^\n]$/.test(text) ? lineEnd : ""}${pair}${lineEnd}`;
  throw new CannotEdit(`Its \`${path.join(".")}\` is not a plain list.`);
}

function styledLike(model: unknown, value: string): string {
  const type = isScalar(model) ? model.type : "QUOTE_DOUBLE";
  return type === "PLAIN" ? value : type === "QUOTE_SINGLE" ? `'${value}'` : JSON.stringify(value);
}

function addTo(text: string, collection: YAMLSeq | YAMLMap, item: string, marker: string): string {
  const [start, end] = collection.range!;
  const edited = new MagicString(text);
  if (collection.flow) {
    const last = (isMap(collection) ? collection.items.at(-1)?.value : collection.items.at(-1)) as Node | undefined;
    return (last ? edited.appendLeft(last.range![1], `, ${item}`) : edited.appendLeft(start + 1, item)).toString();
  }
  const endOfContent = text.slice(0, end).trimEnd().length;
  const endOfLine = endOfContent + /^.*/.exec(text.slice(endOfContent))![0].length;
  const indent = " ".repeat(lineBefore(text, start).length);
  return edited.appendLeft(endOfLine, `${lineEndOf(text, endOfLine)}${indent}${marker}${item}`).toString();
}
