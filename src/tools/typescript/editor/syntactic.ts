import type ts from "typescript";
import type { Documents, TypeScript } from "./documents";

/** The formatter passes over whatever has a syntax error, as a `#` in a list of parameters is. */
const FORMAT = [
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
  "getFormattingEditsAfterKeystroke",
  "getIndentationAtPosition",
] as const;

const NEED_NO_TYPES = [
  "getOutliningSpans",
  "getNavigationTree",
  "getNavigationBarItems",
  "getBraceMatchingAtPosition",
  "isValidBraceCompletionAtPosition",
  "getSmartSelectionRange",
  "getDocCommentTemplateAtPosition",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getSpanOfEnclosingComment",
  "getNameOrDottedNameSpan",
  "getBreakpointStatementAtPosition",
  "getEncodedSyntacticClassifications",
  "toggleLineComment",
  "toggleMultilineComment",
  "commentSelection",
  "uncommentSelection",
] as const;

type OnFile = (fileName: string, ...rest: never[]) => unknown;

/**
 * Folding and the outline work on the source itself, which TypeScript's parser reads well enough. The formatter, which
 * edits only white space, is shown ordinary names in the same places.
 */
export function syntacticMethods(
  typescript: TypeScript,
  info: ts.server.PluginCreateInfo,
  documents: Documents,
): Partial<ts.LanguageService> {
  const { languageService: service, languageServiceHost: project } = info;
  const host: Omit<ts.LanguageServiceHost, "getScriptSnapshot"> = {
    getCompilationSettings: () => project.getCompilationSettings(),
    getCurrentDirectory: () => project.getCurrentDirectory(),
    getDefaultLibFileName: (options) => project.getDefaultLibFileName(options),
    getScriptFileNames: () => [],
    getScriptKind: (fileName) => project.getScriptKind!(fileName),
    getScriptVersion: (fileName) => project.getScriptVersion(fileName),
    getNewLine: project.getNewLine?.bind(project),
    fileExists: (fileName) => project.fileExists(fileName),
    readFile: (fileName) => project.readFile(fileName),
  };
  const route = (names: readonly (keyof ts.LanguageService)[], getScriptSnapshot: Documents["sourceSnapshot"]) => {
    const mode = typescript.LanguageServiceMode.Syntactic;
    const own = typescript.createLanguageService({ ...host, getScriptSnapshot }, undefined, mode);
    return names.map((name): [string, OnFile] => [
      name,
      (fileName, ...rest) => ((documents.viewOf(fileName) ? own : service)[name] as OnFile)(fileName, ...rest),
    ]);
  };
  return Object.fromEntries([
    ...route(NEED_NO_TYPES, documents.sourceSnapshot),
    ...route(FORMAT, (fileName) => typescript.ScriptSnapshot.fromString(documents.viewOf(fileName)!.withOrdinaryNames)),
  ]);
}
