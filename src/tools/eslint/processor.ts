import type { Linter } from "eslint";
import { LintedFile } from "./linted-file";
import { correctReports } from "./reports";

/**
 * A processor that leaves the text alone and corrects the reports. It is for where `linter.ts` cannot do that: in early
 * releases of ESLint 9, and in the blocks of code that another processor takes from a file.
 */
export function createProcessor(meta: { name: string; version: string }): Linter.Processor {
  const texts = new Map<string, string>();
  return {
    meta,
    supportsAutofix: true,
    preprocess(text, path) {
      texts.set(path, text);
      return [text];
    },
    postprocess([messages], path) {
      const file = LintedFile.of(texts.get(path)!, path);
      texts.delete(path);
      return messages.length > 0 && file.hasSyntax ? correctReports(file, messages) : messages;
    },
  };
}

/** Gives a processor that parses JavaScript itself the masked text. The file is still linted as written. */
export function wrapProcessor(processor: Linter.Processor): Linter.Processor {
  return {
    ...processor,
    preprocess(text, path) {
      const file = LintedFile.of(text, path);
      // Keeps the BOM and the hashbang, which `file.code` lacks.
      const head = /^\uFEFF?(?:#!)?/.exec(text)![0];
      const masked = file.hasSyntax ? head + file.maskedCode.slice(head.replace("\uFEFF", "").length) : text;
      return processor.preprocess!(masked, path).map((block) => (block === masked ? text : block));
    },
  };
}
