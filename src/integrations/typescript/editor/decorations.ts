import type ts from "typescript";
import { holds } from "../view/view";
import type { Documents } from "./documents";
import { rangeToView, resultToSource, spanToSource, toRange, toSpan } from "./results";

/** In the "2020" format that tsserver asks for. */
const PARAMETER_TOKEN = 7 << 8;

/** Inlay hints and semantic colours. */
export function decorationMethods(service: ts.LanguageService, documents: Documents): Partial<ts.LanguageService> {
  return {
    provideInlayHints(fileName, span, preferences) {
      const view = documents.viewOf(fileName);
      const hints = service.provideInlayHints(
        fileName,
        view ? toSpan(rangeToView(view, toRange(span))) : span,
        preferences,
      );
      return hints.flatMap((hint) => {
        const position = view ? spanToSource(view, { start: hint.position, length: 0 })?.start : hint.position;
        const displayParts = hint.displayParts?.map(
          (part) => resultToSource(documents, fileName, part) ?? { text: part.text },
        );
        const label = {
          text: hint.text,
          displayParts: displayParts?.map((part) => ({ ...part, text: view?.names.restore(part.text) ?? part.text })),
        };
        return position === undefined ? [] : { ...hint, ...label, position };
      });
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
