// `eject --plain`: edits the text so that it has ordinary parameters and variables, and changes nothing else.
import type * as t from "@babel/types";
import type { Owner } from "../../../../analysis/model";
import { holderOf } from "../../../../plan/placement";
import { mayUseSyntax } from "../../../../syntax/screen";
import { append } from "../../../../util/maps";
import { type SyntaxTree, withSyntaxTree } from "../../../compile/syntax-tree";
import type { Source } from "../../../compile/types";
import { isSourceFile } from "../../../typescript/view";
import { parseResult } from "../rewrite";
import { noteDifferences } from "./differences";
import { Draft } from "./draft";
import { Names } from "./names";
import { makeOrdinary } from "./parameters";
import { makeVariables } from "./statics";
import { findDoubts, ignoreErrors } from "./ts-ignore";
import { findTypeErrors } from "./type-errors";

export interface PlainResult {
  text: string;
  /** Where it may behave differently. Each starts with its line and column in the source. */
  differences: string[];
}

/** Returns `null` for a file without private parameters. For a component's script, `around` is the rest of the file. */
export function rewritePlainly(text: string, source: Source, around = ""): PlainResult | null {
  if (!mayUseSyntax(text)) return null;
  return withSyntaxTree(text, source, (parsed) => {
    const draft = edit(text, source, parsed, around);
    noteDifferences(draft);
    const { text: code, segments } = draft.edits.finish();
    const ast = parseResult(parsed, code);
    const doubts = findDoubts(draft, segments);
    if (doubts.length === 0 && !code.includes("@ts-expect-error")) return { text: code, differences: draft.notes };

    const isTyped = draft.types === "typescript" || /@ts-check\b/.test(text);
    const errors = (around ? undefined : findTypeErrors(source.filename, code, preview)) ?? (isTyped ? undefined : []);
    return { text: ignoreErrors(draft, code, ast, doubts, errors), differences: draft.notes };
  });
}

function edit(text: string, source: Source, parsed: SyntaxTree, around: string): Draft {
  const draft = new Draft(text, source, parsed.ast, parsed.analyze());
  const names = new Names(draft, around);
  const { owners } = draft.analysis;
  // Parameters choose their names first, as they are what callers see.
  for (const owner of owners) makeOrdinary(draft, names, owner);
  const byHolder = new Map<t.Node, Owner[]>();
  for (const owner of owners)
    if (owner.staticParams.length > 0) append(byHolder, holderOf(draft.tree, owner.node), owner);
  for (const [holder, functions] of byHolder) makeVariables(draft, names, holder, functions);
  return draft;
}

/** A file as TypeScript will find it afterwards. One with a mistake is reported when its own turn comes. */
function preview(filename: string, text: string): string {
  if (!isSourceFile(filename) || !mayUseSyntax(text)) return text;
  try {
    return (
      withSyntaxTree(text, { filename }, (parsed) => edit(text, { filename }, parsed, "").edits.finish().text) ?? text
    );
  } catch {
    return text;
  }
}
