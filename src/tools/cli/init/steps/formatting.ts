import path from "node:path";
import * as t from "@babel/types";
import { jsonSource } from "../edit/json";
import {
  breakLongLists,
  hasOneLineList,
  type Style,
  styleBraces,
  styleIndentation,
  styleNewFile,
  styleQuotes,
} from "../edit/layout";
import { CannotEdit, Source } from "../edit/source";
import type { Change, Plan } from "../plan";
import { styleOf } from "../project/formatter";
import { OWN_NAME } from "../project/packages";
import { isScript } from "./configs";

/** Lays the planned edits out as the project's formatter would. This comes last, when each line has all its edits. */
export function followFormatter(plan: Plan): void {
  for (const change of plan.changes) {
    const style = styleOf(plan.packageAround(change.file), change.file);
    if (style) plan.edit(change.file, "Format it afterwards.", () => inStyle(change, style));
  }
}

function inStyle({ file, oldText, newText }: Change, style: Style): string {
  const read = (text: string) => (isScript(file) ? Source.script(text, file) : jsonSource(text));
  const before = oldText ?? "";
  try {
    if (path.basename(file) === "package.json") {
      // Formatters write this file as `JSON.stringify` does, so no list fits on a line.
      const old = read(before);
      const expanded = { ...style, printWidth: 0, useTabs: old.indent === "\t", tabWidth: old.indent.length };
      return hasOneLineList(old) ? newText : breakLongLists(read(newText), before, expanded);
    }
    let text = oldText === undefined ? styleNewFile(newText, style) : newText;
    // A file with no indented line gave the edit no indentation to copy.
    if (!/^(?: {2}|\t)/m.test(before)) text = styleIndentation(text, style);
    if (isScript(file) && !read(before).nodes.some((node) => t.isStringLiteral(node))) {
      text = styleQuotes(read(text), style);
    }
    return breakLongLists(read(styleBraces(read(text), before, style)), before, style);
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    // What is neither a script nor JSON is Prettier's own config, in YAML or TOML. Only YAML is formatted.
    const isYaml = !file.endsWith(".toml");
    const entry = `${OWN_NAME}/prettier`;
    return isYaml && style.singleQuote ? newText.replaceAll(`["${entry}"]`, `['${entry}']`) : newText;
  }
}
