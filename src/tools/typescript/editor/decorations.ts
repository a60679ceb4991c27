import type ts from "typescript";
import { holds, type View } from "../view/view";
import type { Documents } from "./documents";
import { resultToSource, spanToSource, toRange, toSpan } from "./results";

/** In the "2020" format that tsserver asks for. */
const PARAMETER_TOKEN = 7 << 8;

/** Inlay hints and semantic colours. */
export function decorationMethods(service: ts.LanguageService, documents: Documents): Partial<ts.LanguageService> {
  return {
    provideInlayHints(fileName, span, preferences) {
      const view = documents.viewOf(fileName);
      const hints = service.provideInlayHints(
        fileName,
        view ? toSpan(view.map.rangeToView(toRange(span))) : span,
        preferences,
      );
      const shown = new Map<string, ts.InlayHint>();
      for (const hint of hints) {
        const position = view ? placeOfHint(view, hint) : hint.position;
        if (position === undefined) continue;
        const restore = (text: string): string => view?.names.restore(text) ?? text;
        const displayParts = hint.displayParts?.map((part) => ({
          ...resultToSource(documents, fileName, part),
          text: restore(part.text),
        }));
        // A private parameter is declared twice in the view.
        shown.set(`${position} ${hint.kind}`, { ...hint, text: restore(hint.text), displayParts, position });
      }
      return [...shown.values()];
    },
    getEncodedSemanticClassifications(fileName, span, format) {
      const view = documents.viewOf(fileName);
      if (!view) return service.getEncodedSemanticClassifications(fileName, span, format);
      const found = service.getEncodedSemanticClassifications(fileName, { start: 0, length: view.text.length }, format);
      const tokens = new Map<number, number[]>();
      for (let index = 0; index < found.spans.length; index += 3) {
        const [start, length, kind] = found.spans.slice(index, index + 3);
        const token = spanToSource(view, { start, length });
        if (!token?.length || tokens.has(token.start) || !holds(toRange(span), token.start)) continue;
        tokens.set(token.start, [token.start, token.length, view.source[token.start] === "#" ? PARAMETER_TOKEN : kind]);
      }
      return { ...found, spans: [...tokens.values()].sort((a, b) => a[0] - b[0]).flat() };
    },
  };
}

/** `undefined` for a hint about scaffolding, and for a type that the source already spells out. */
function placeOfHint(view: View, { position, kind }: ts.InlayHint): number | undefined {
  const before = view.map.toSource({ start: position - 1, end: position });
  if (kind !== "Parameter") {
    const isTyped = before && view.paramAt(before.start) && /[:?]/.test(view.source[before.end]);
    return isTyped ? undefined : before?.end;
  }
  const followsHelper = before && before.start === before.end;
  return followsHelper ? undefined : view.map.toSource({ start: position, end: position + 1 })?.start;
}
