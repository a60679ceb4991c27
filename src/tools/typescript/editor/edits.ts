import type ts from "typescript";
import type { Documents } from "./documents";
import { changesToSource } from "./results";

const NOT_APPLICABLE = "This refactoring cannot rewrite code that uses private parameters.";

/** Quick fixes, refactorings and import updates. One that would touch scaffolding is withheld whole. */
export function editMethods(service: ts.LanguageService, documents: Documents): Partial<ts.LanguageService> {
  const selectionInView = (fileName: string, selection: number | ts.TextRange): number | ts.TextRange => {
    const view = documents.viewOf(fileName);
    if (!view) return selection;
    if (typeof selection === "number") return view.map.toView(selection);
    const { start, end } = view.map.rangeToView({ start: selection.pos, end: selection.end });
    return { pos: start, end };
  };
  return {
    getCodeFixesAtPosition(fileName, start, stop, codes, ...rest) {
      const { pos, end } = selectionInView(fileName, { pos: start, end: stop }) as ts.TextRange;
      const names = documents.viewOf(fileName)?.names;
      return service.getCodeFixesAtPosition(fileName, pos, end, codes, ...rest).flatMap((fix) => {
        const changes = changesToSource(documents, fileName, fix.changes, fix.fixName === "spelling");
        return changes ? { ...fix, changes, description: names?.restore(fix.description) ?? fix.description } : [];
      });
    },
    getCombinedCodeFix(scope, ...rest) {
      const fix = service.getCombinedCodeFix(scope, ...rest);
      // Fixing all would also fix the scaffolding, so here each change stands or falls alone.
      const changes = fix.changes.map((file) => ({
        ...file,
        textChanges: file.textChanges.flatMap(
          (change) =>
            changesToSource(documents, scope.fileName, [{ ...file, textChanges: [change] }], false)?.[0].textChanges ??
            [],
        ),
      }));
      return { ...fix, changes };
    },
    getApplicableRefactors: (fileName, selection, ...rest) =>
      service.getApplicableRefactors(fileName, selectionInView(fileName, selection), ...rest),
    getEditsForRefactor(fileName, formatting, selection, ...rest) {
      const found = service.getEditsForRefactor(fileName, formatting, selectionInView(fileName, selection), ...rest);
      const edits = found && changesToSource(documents, fileName, found.edits, false);
      if (!found || !edits) return found && { edits: [], notApplicableReason: NOT_APPLICABLE };
      // The place to rename is an offset in the edited view, which has no counterpart.
      const canRename = found.renameFilename === undefined || !documents.viewOf(found.renameFilename);
      return canRename
        ? { ...found, edits }
        : { ...found, edits, renameFilename: undefined, renameLocation: undefined };
    },
    getMoveToRefactoringFileSuggestions: (fileName, selection, ...rest) =>
      service.getMoveToRefactoringFileSuggestions(fileName, selectionInView(fileName, selection), ...rest),
    organizeImports: (args, ...rest) =>
      changesToSource(documents, args.fileName, service.organizeImports(args, ...rest), false) ?? [],
    getEditsForFileRename: (...args) =>
      changesToSource(documents, "", service.getEditsForFileRename(...args), false) ?? [],
    // Adding imports on paste edits the text behind the service's back, where no view can follow.
    preparePasteEditsForFile: (fileName, ranges) =>
      !documents.viewOf(fileName) && service.preparePasteEditsForFile(fileName, ranges),
    getPasteEdits: (args, formatting) =>
      [args.targetFile, args.copiedFrom?.file ?? ""].some((file) => documents.viewOf(file))
        ? { edits: [] }
        : service.getPasteEdits(args, formatting),
  };
}
