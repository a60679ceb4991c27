import type ts from "typescript";
import type { Documents, TypeScript } from "./documents";

const NEED_NO_TYPES = [
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
  "getFormattingEditsAfterKeystroke",
  "getIndentationAtPosition",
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

/** Formatting, folding and the outline work on the source itself, which TypeScript's parser reads well enough. */
export function layoutMethods(
  typescript: TypeScript,
  info: ts.server.PluginCreateInfo,
  documents: Documents,
): Partial<ts.LanguageService> {
  const { languageService: service, languageServiceHost: project } = info;
  const host: ts.LanguageServiceHost = {
    getCompilationSettings: () => project.getCompilationSettings(),
    getCurrentDirectory: () => project.getCurrentDirectory(),
    getDefaultLibFileName: (options) => project.getDefaultLibFileName(options),
    getScriptFileNames: () => [],
    getScriptKind: (fileName) => project.getScriptKind!(fileName),
    getScriptSnapshot: documents.sourceSnapshot,
    getScriptVersion: (fileName) => project.getScriptVersion(fileName),
    getNewLine: project.getNewLine?.bind(project),
    fileExists: (fileName) => project.fileExists(fileName),
    readFile: (fileName) => project.readFile(fileName),
  };
  const onSources = typescript.createLanguageService(host, undefined, typescript.LanguageServiceMode.Syntactic);
  const route =
    (name: (typeof NEED_NO_TYPES)[number]): OnFile =>
    (fileName, ...rest) =>
      ((documents.viewOf(fileName) ? onSources : service)[name] as OnFile)(fileName, ...rest);
  return Object.fromEntries(NEED_NO_TYPES.map((name) => [name, route(name)]));
}
