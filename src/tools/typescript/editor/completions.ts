import type ts from "typescript";
import type { Documents } from "./documents";
import { asParameter } from "./navigation";
import { changesToSource, resultToSource, toSpan } from "./results";

const NAME_BEFORE = /#[\p{ID_Continue}$]*$/u;
const NAME_AFTER = /^[\p{ID_Continue}$]*/u;

export function completionMethods(service: ts.LanguageService, documents: Documents): Partial<ts.LanguageService> {
  return {
    getCompletionsAtPosition(fileName, position, options, formatting) {
      const view = documents.viewOf(fileName);
      if (!view) return service.getCompletionsAtPosition(fileName, position, options, formatting);
      const { source, names } = view;
      const begun = NAME_BEFORE.exec(source.slice(Math.max(0, position - 200), position))?.[0];
      const start = position - (begun?.length ?? 0);
      const ask = (asked: typeof options) =>
        service.getCompletionsAtPosition(fileName, view.map.toView(position), asked, formatting);
      const isParameter = ({ name, kind }: ts.CompletionEntry): boolean =>
        kind !== "warning" && names.occurIn(name) && !names.scaffoldingOccursIn(name);
      // TypeScript answers the trigger `#` only after a dot in a class.
      const untriggered = begun === undefined ? undefined : ask({ ...options, triggerCharacter: undefined });
      // In a text that does not parse, the view leaves a half-typed name as it is. Then what fits there decides.
      const isPrivateName =
        begun !== undefined &&
        (names.occurIn(view.text[view.map.toView(start)] ?? "") || Boolean(untriggered?.entries.some(isParameter)));
      const found = isPrivateName ? untriggered : ask(options);
      if (!found) return undefined;

      // Editors do not take `#` for part of a word, so the entry says what it replaces.
      const end = position + NAME_AFTER.exec(source.slice(position, position + 200))![0].length;
      const replacement = isPrivateName ? { replacementSpan: toSpan({ start, end }) } : {};
      const entries = found.entries
        .filter(({ name, kind }) => {
          // In JavaScript every word of the view is offered too, as a "warning".
          if (kind === "warning" && !source.includes(name)) return false;
          return names.occurIn(name) ? !names.scaffoldingOccursIn(name) : !isPrivateName;
        })
        .map((entry) => {
          const inSource = resultToSource(documents, fileName, entry)!;
          return names.occurIn(entry.name)
            ? { ...inSource, ...replacement, kind: "parameter" as ts.ScriptElementKind }
            : inSource;
        });
      return { ...resultToSource(documents, fileName, { ...found, entries: [] })!, entries };
    },
    getCompletionEntryDetails(fileName, position, name, ...rest) {
      const view = documents.viewOf(fileName);
      const ask = (spelled: string) =>
        service.getCompletionEntryDetails(fileName, view?.map.toView(position) ?? position, spelled, ...rest);
      const variable = view && name.startsWith("#") ? ask(view.names.variable(name)) : undefined;
      const found = variable ? asParameter(variable) : ask(name);
      if (!found || !view) return found;
      const codeActions = found.codeActions?.flatMap((action) => {
        const changes = changesToSource(documents, fileName, action.changes, true);
        return changes ? { ...action, changes } : [];
      });
      return { ...resultToSource(documents, fileName, { ...found, codeActions: undefined })!, codeActions };
    },
  };
}
