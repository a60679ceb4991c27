import path from "node:path";
import { COMPONENT_EXTENSION } from "../../shared/components/scripts";
import { SCRIPT_EXTENSION } from "../../shared/own-scripts";

/** `as` is a name whose extension says how to read the file. */
export type FileKind =
  | { kind: "script" | "markup"; as: string }
  /** A script if all of it parses as one. */
  | { kind: "unknown" }
  /** Prose, or a copy that is kept for what it held. */
  | { kind: "record" };

const OLD_SCRIPT = /^\.(?:es6?|jsm)$/;
const PAGE = /^\.[sx]?html?$/;
const RECORD = /^\.(?:md|markdown|txt|rst|adoc|log|diff|patch|snap|map|bak|orig|rej|old)$|~$/;
const HASHBANG = /^\uFEFF?#!.*?\b(?:(tsx|ts-node|bun|deno)|node|nodejs|zx)\b/;

export function kindOf(file: string, text = ""): FileKind {
  const extension = path.extname(file).toLowerCase();
  const withExtension = (wanted: string): string => (file.endsWith(wanted) ? file : file + wanted);
  if (SCRIPT_EXTENSION.test(extension)) return { kind: "script", as: withExtension(extension) };
  if (OLD_SCRIPT.test(extension)) return { kind: "script", as: withExtension(".js") };
  if (COMPONENT_EXTENSION.test(extension)) return { kind: "markup", as: withExtension(extension) };
  if (PAGE.test(extension)) return { kind: "markup", as: withExtension(".html") };
  if (RECORD.test(extension || file)) return { kind: "record" };
  const hashbang = HASHBANG.exec(text.slice(0, 300));
  return hashbang ? { kind: "script", as: withExtension(hashbang[1] ? ".ts" : ".js") } : { kind: "unknown" };
}
