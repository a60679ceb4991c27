import type { Linter } from "eslint";
import { LintedFile } from "./linted-file";
import { correctReports } from "./reports";

// ESLint's one hook for changing reports is the processor, and a file has only one: ours would silently replace
// another plugin's. So the reports are corrected around `Linter.prototype.verify`, and only for a text with the
// syntax that our language has parsed. Every other call passes through.

/** React Compiler's rules parse the text themselves, and keep quiet if they cannot. */
const PARSES_THE_TEXT = /^react-(?:hooks|compiler)\/(?!rules-of-hooks|exhaustive-deps)/;

/** With the option by which `--quiet` leaves rules out. */
interface Options extends Linter.LintOptions {
  ruleFilter?: (rule: { ruleId: string }) => boolean;
}

/** One call of `verify`. `file` is set once our language has parsed its text and found the syntax. */
interface Run {
  text: unknown;
  file?: LintedFile;
}

let run: Run | undefined;
let hasWarned = false;

/** The language calls this for each text that it parses: the file, or a block that a processor took from it. */
export function noteParse(text: string, path: string, sourceType: LintedFile["sourceType"]): void {
  if (run && (typeof run.text !== "string" || run.text.replace(/^\uFEFF/, "") !== text)) return;
  const file = LintedFile.of(text, path, sourceType);
  if (!file.hasSyntax) return;
  if (run) run.file = file;
  else if (!hasWarned) {
    hasWarned = true;
    process.emitWarning(
      "babel-plugin-private-params/eslint was loaded before the copy of ESLint that is running, so it cannot " +
        'leave out false reports. Load ESLint first, or set `processor: "private-params/reports"`.',
    );
  }
}

const wrapped = new WeakSet<typeof Linter>();

export function correctReportsOf(Host: typeof Linter): void {
  if (wrapped.has(Host)) return;
  wrapped.add(Host);
  const { verify } = Host.prototype;
  Host.prototype.verify = function (this: Linter, text, config, given?: string | Options) {
    const options: Options | undefined = typeof given === "string" ? { filename: given } : given;
    const [outer, own]: [Run | undefined, Run] = [run, { text }];
    const deferred = new Set<string | null>();
    const ruleFilter = (rule: { ruleId: string }): boolean => {
      if (options?.ruleFilter && !options.ruleFilter(rule)) return false;
      if (own.file && PARSES_THE_TEXT.test(rule.ruleId)) deferred.add(rule.ruleId);
      return !deferred.has(rule.ruleId);
    };

    run = own;
    try {
      const messages = verify.call(this, text, config, { ...options, ruleFilter } as Options);
      if (!own.file) return messages;
      if (deferred.size > 0) {
        // A new linter, so that this one keeps its source code and suppressed messages.
        const only: Options = { ...options, ruleFilter: ({ ruleId }) => deferred.has(ruleId) };
        const more = verify.call(new Host(), own.file.maskedCode, config, only);
        messages.push(...more.filter(({ ruleId }) => deferred.has(ruleId)));
        messages.sort((a, b) => a.line - b.line || a.column - b.column);
      }
      return messages.length > 0 ? correctReports(own.file, messages) : messages;
    } finally {
      run = outer;
    }
  };
}
