import type ts from "typescript";
import { holds, type ParamOutline, type View } from "../view/view";
import type { Documents } from "./documents";
import { resultToSource, toRange, toSpan } from "./results";

type AtPosition = (fileName: string, position: number, ...rest: never[]) => unknown;

const AT_POSITION = [
  "getDefinitionAtPosition",
  "getDefinitionAndBoundSpan",
  "getTypeDefinitionAtPosition",
  "getImplementationAtPosition",
  "getReferencesAtPosition",
  "findReferences",
  "findRenameLocations",
  "getDocumentHighlights",
  "getRenameInfo",
  "getQuickInfoAtPosition",
  "prepareCallHierarchy",
  "provideCallHierarchyOutgoingCalls",
] as const;

/** Hover, definitions, references, rename and the like. */
export function navigationMethods(service: ts.LanguageService, documents: Documents): Partial<ts.LanguageService> {
  const ask =
    (name: (typeof AT_POSITION)[number]): AtPosition =>
    (fileName, position, ...rest) => {
      const view = documents.viewOf(fileName);
      const param = view?.paramAt(position);
      const asked = param ? placeToAsk(view!, param, position) : position;
      return resultToSource(
        documents,
        fileName,
        (service[name] as AtPosition)(fileName, view?.map.toView(asked) ?? asked, ...rest),
      );
    };
  const mapped = Object.fromEntries(AT_POSITION.map((name) => [name, ask(name)])) as Pick<
    ts.LanguageService,
    (typeof AT_POSITION)[number]
  >;

  const paramAt = (fileName: string, position: number) => documents.viewOf(fileName)?.paramAt(position);
  const occurrences = (fileName: string, param: ParamOutline) =>
    [param.declaration, ...param.uses, ...param.mentions]
      .sort((a, b) => a.start - b.start)
      .map((range) => ({ fileName, textSpan: toSpan(range) }));
  /**
   * Adds the occurrences that TypeScript cannot find, as the view lacks them: a `@param` tag, and uses in public
   * defaults.
   */
  const completed = <T extends ts.DocumentSpan>(
    fileName: string,
    position: number,
    found: readonly T[],
    fields: Omit<T, keyof ts.DocumentSpan>,
  ) => {
    const param = paramAt(fileName, position);
    const known = (start: number) => found.find(({ textSpan }) => textSpan.start === start);
    return param
      ? occurrences(fileName, param).map((each) => known(each.textSpan.start) ?? ({ ...fields, ...each } as T))
      : [...found];
  };
  const spanAt = (fileName: string, position: number): ts.TextSpan | undefined => {
    const param = paramAt(fileName, position);
    return param && occurrences(fileName, param).find(({ textSpan }) => holds(toRange(textSpan), position))?.textSpan;
  };

  return {
    ...mapped,
    findReferences: (fileName, position) =>
      mapped
        .findReferences(fileName, position)
        ?.filter(({ definition }) => definition)
        .map((symbol) => ({
          ...symbol,
          references: completed(fileName, position, symbol.references, { isWriteAccess: false }),
        })),
    findRenameLocations(fileName, position, inStrings, inComments, preferences) {
      const found = mapped.findRenameLocations(
        fileName,
        position,
        inStrings,
        inComments,
        preferences as ts.UserPreferences,
      );
      const param = paramAt(fileName, position);
      if (!found || !param?.isProtected) return found && completed(fileName, position, found, {});
      // The name is what lets a value pass between functions: with one renamed alone, it would be lost in silence.
      return service
        .getProgram()!
        .getSourceFiles()
        .flatMap((file) =>
          (documents.viewOf(file.fileName)?.functions ?? [])
            .flatMap(({ params }) => params)
            .filter(({ name, isProtected }) => isProtected && name === param.name)
            .flatMap((each) => occurrences(file.fileName, each)),
        );
    },
    getRenameInfo(fileName, position, preferences) {
      const info = mapped.getRenameInfo(fileName, position, preferences);
      if (!info) return { canRename: false, localizedErrorMessage: "You cannot rename this element." };
      return info.canRename ? { ...info, triggerSpan: spanAt(fileName, position) ?? info.triggerSpan } : info;
    },
    getDefinitionAndBoundSpan(fileName, position) {
      const found = mapped.getDefinitionAndBoundSpan(fileName, position);
      return found && { ...found, textSpan: spanAt(fileName, position) ?? found.textSpan };
    },
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const info = mapped.getQuickInfoAtPosition(fileName, position, ...rest);
      const textSpan = spanAt(fileName, position);
      return info && textSpan ? { ...asParameter(info), textSpan } : info;
    },
    provideCallHierarchyIncomingCalls(fileName, position) {
      const calls = service.provideCallHierarchyIncomingCalls(
        fileName,
        documents.viewOf(fileName)?.map.toView(position) ?? position,
      );
      // The spans of an incoming call are in the caller's file.
      return calls
        .map((call) => resultToSource(documents, call.from.file, call)!)
        .filter((call) => call.from && call.fromSpans.length > 0);
    },
    provideCallHierarchyOutgoingCalls: (fileName, position) =>
      mapped
        .provideCallHierarchyOutgoingCalls(fileName, position)
        .filter((call) => call.to && call.fromSpans.length > 0),
    getFileReferences: (fileName) => resultToSource(documents, fileName, service.getFileReferences(fileName))!,
    getNavigateToItems: (...args) => resultToSource(documents, "", service.getNavigateToItems(...args))!,
    toLineColumnOffset(fileName, position) {
      if (!documents.viewOf(fileName)) return service.toLineColumnOffset!(fileName, position);
      return documents.originalOf(fileName).getLineAndCharacterOfPosition(position);
    },
  };
}

/** The position itself if the view has the variable there, as hover needs its narrowed type. Else the declaration. */
function placeToAsk(view: View, param: ParamOutline, position: number): number {
  const use = param.uses.find((range) => holds(range, position));
  const isInView = use && view.text.startsWith(view.names.variable(param.name), view.map.toView(use.start));
  return (isInView ? use : param.declaration).start;
}

/** `let #acc: number` is shown as `(parameter) #acc: number`. */
export function asParameter<T extends { kind: ts.ScriptElementKind; displayParts?: ts.SymbolDisplayPart[] }>(
  info: T,
): T {
  const label = [
    { text: "(", kind: "punctuation" },
    { text: "parameter", kind: "text" },
    { text: ")", kind: "punctuation" },
  ];
  const parts = info.displayParts;
  return {
    ...info,
    kind: "parameter",
    displayParts: parts?.[0]?.text === "let" ? [...label, ...parts.slice(1)] : parts,
  };
}
