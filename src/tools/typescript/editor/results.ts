import type ts from "typescript";
import type { Range } from "../view/position-map";
import type { View } from "../view/view";
import type { Documents } from "./documents";

export const toRange = ({ start, length }: ts.TextSpan): Range => ({ start, end: start + length });
export const toSpan = ({ start, end }: Range): ts.TextSpan => ({ start, length: end - start });

export function spanToSource(view: View, span: ts.TextSpan): ts.TextSpan | undefined {
  const range = view.map.toSource(toRange(span));
  return range && toSpan(range);
}

/** Without these spans an item means nothing. Others, such as `contextSpan`, may be left out. */
const ESSENTIAL = new Set(["textSpan", "triggerSpan", "selectionSpan", "applicableSpan", "span"]);
/** Handed back to the service as it is, or not plain data. */
const OPAQUE = new Set(["data", "symbol", "fileName", "file"]);

type Fields = Record<string, unknown>;

const isSpan = (value: object): value is ts.TextSpan => "start" in value && "length" in value;

/**
 * A result of the language service, with spans in sources and names spelled `#acc`. Items in scaffolding are
 * dropped. A span belongs to the nearest file named around it.
 */
export function resultToSource<T>(documents: Documents, fileName: string, result: T): T | undefined {
  const convert = (value: unknown, view: View | undefined): unknown => {
    if (typeof value === "string") return view ? view.names.restore(value) : value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => convert(item, view)).filter((item) => item !== undefined);
    if (isSpan(value)) return view ? spanToSource(view, value) : value;

    const fields = value as Fields;
    const file = fields.fileName ?? fields.file;
    const own = typeof file === "string" ? documents.viewOf(file) : view;
    const converted: Fields = {};
    for (const [key, field] of Object.entries(fields)) {
      converted[key] = OPAQUE.has(key) ? field : convert(field, own);
      if (ESSENTIAL.has(key) && field !== undefined && converted[key] === undefined) return undefined;
    }
    return converted;
  };
  return convert(result, documents.viewOf(fileName)) as T | undefined;
}

/** `undefined` unless every change can be made in the source. `allowsPrivateNames` is for changes that move no code. */
export function changesToSource(
  documents: Documents,
  origin: string,
  files: readonly ts.FileTextChanges[],
  allowsPrivateNames: boolean,
): ts.FileTextChanges[] | undefined {
  const converted: ts.FileTextChanges[] = [];
  for (const file of files) {
    const view = documents.viewOf(file.fileName);
    const names = (view ?? documents.viewOf(origin))?.names;
    const textChanges: ts.TextChange[] = [];
    for (const { span: inView, newText } of file.textChanges) {
      if (allowsPrivateNames ? names?.scaffoldingOccursIn(newText) : names?.occurIn(newText)) return undefined;
      const span = view ? spanToSource(view, inView) : inView;
      if (!span || (view && !isSameCode(view, inView, span, newText))) return undefined;
      textChanges.push({ span, newText: names?.restore(newText) ?? newText });
    }
    converted.push({ ...file, textChanges });
  }
  return converted;
}

/** Whether the change replaces what TypeScript thinks it does. A removal may take a whole function with it. */
function isSameCode(view: View, inView: ts.TextSpan, inSource: ts.TextSpan, newText: string): boolean {
  const [seen, real] = [toRange(inView), toRange(inSource)];
  if (view.names.restore(view.text.slice(seen.start, seen.end)) === view.source.slice(real.start, real.end))
    return true;
  return newText === "" && view.functions.some(({ range }) => real.start <= range.start && range.end <= real.end);
}
