import type { Linter } from "eslint";
import { MaskedText } from "../shared/estree/masked-text";
import { falseReportTest } from "./false-reports";
import { isSafeFix } from "./fix-check";
import type { LintedFile } from "./linted-file";

/** Corrects what rules that know nothing of the syntax have to say about it. */
export function correctReports(file: LintedFile, messages: Linter.LintMessage[]): Linter.LintMessage[] {
  const isFalse = falseReportTest(file);
  // Type-aware rules quote TypeScript, which has seen the masked names.
  const masked = new MaskedText(file.code, file.source!.sites);
  const unmaskFix = ({ range, text }: Required<Linter.LintMessage>["fix"]) => ({ range, text: masked.unmask(text) });

  return messages.flatMap((original) => {
    if (isFalse(original)) return [];
    if (original.ruleId?.startsWith("private-params/")) return original;
    const { fix, suggestions, ...rest } = original;
    const message: Linter.LintMessage = { ...rest, message: masked.unmask(rest.message) };
    if (fix) message.fix = unmaskFix(fix);
    // A rule whose fix is wrong here is asking for something that cannot be written.
    if (message.fix && !isSafeFix(file, message.fix)) return [];
    const safe = suggestions
      ?.map((each) => ({ ...each, desc: masked.unmask(each.desc), fix: unmaskFix(each.fix) }))
      .filter((each) => isSafeFix(file, each.fix));
    if (safe?.length) message.suggestions = safe;
    return message;
  });
}
