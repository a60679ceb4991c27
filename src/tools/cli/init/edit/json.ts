import * as t from "@babel/types";
import { append, insertItem, replaceNode } from "./lists";
import { type Data, dataOf, nameOf, Source } from "./source";

export type JsonPath = (string | number)[];
export type JsonObject = Record<string, unknown>;

/** A file that is empty or holds only comments counts as an empty object, as it does for TypeScript and VS Code. */
export function jsonSource(text: string): Source {
  const isEmpty = text.replace(/\/\*[^]*?\*\/|\/\/.*/g, "").trim() === "";
  return Source.json(isEmpty ? `${text}${/[^\n]$/.test(text) ? "\n" : ""}{}\n` : text);
}

export function parseJson(text: string): JsonObject {
  return dataOf(jsonSource(text).root) as JsonObject;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** What a path leads to in parsed JSON, whatever shape that turns out to have. */
export function valueAt(data: unknown, ...path: JsonPath): unknown {
  return path.reduce(
    (value, key) => (typeof value === "object" ? (value as JsonObject | null)?.[key] : undefined),
    data,
  );
}

/** Every string in a value, however deep. */
export function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

function childOf(node: t.Node | undefined, key: string | number): t.Node | undefined {
  if (t.isArrayExpression(node)) return node.elements[key as number] ?? undefined;
  if (!t.isObjectExpression(node)) return undefined;
  return (node.properties as t.ObjectProperty[]).findLast((property) => nameOf(property) === key)?.value;
}

export function nodeAt(source: Source, path: JsonPath): t.Node | undefined {
  return path.reduce<t.Node | undefined>(childOf, source.root);
}

/** Sets a value, making the objects on the way to it. With `sorted`, a new key goes where the alphabet puts it. */
export function setValue(text: string, path: JsonPath, value: Data, { sorted = false } = {}): string {
  const source = jsonSource(text);
  const existing = nodeAt(source, path);
  if (existing) return replaceNode(source, existing, source.print(value));

  const parentPath = path.slice(0, -1);
  const parent = nodeAt(source, parentPath);
  if (!parent) return setValue(setValue(text, parentPath, {}), path, value);
  if (!t.isObjectExpression(parent)) throw source.cannotFollow(parent);

  const name = String(path.at(-1));
  const keys = Object.keys(dataOf(parent) as JsonObject);
  const index = sorted ? keys.findIndex((key) => key.localeCompare(name, "en") > 0) : -1;
  const property = `${source.key(name)}: ${source.print(value)}`;
  return index < 0 ? append(source, parent, property) : insertItem(source, parent, index, property);
}

/** Adds a value at the end of an array, which is made if it is missing. */
export function pushValue(text: string, path: JsonPath, value: Data): string {
  const source = jsonSource(text);
  const list = nodeAt(source, path);
  if (!list) return setValue(text, path, [value]);
  if (!t.isArrayExpression(list)) throw source.cannotFollow(list);
  return append(source, list, source.print(value));
}
