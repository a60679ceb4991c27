import type { Rule } from "eslint";
import { isFunction } from "../../ast/nodes";
import { privateParamsOf } from "../../syntax/names";
import { outerStart } from "../../syntax/sites";
import type { LintedFile } from "./linted-file";

/**
 * Whether another rule's fix may be applied. It must leave the private parameters valid, keep their modifiers, and not
 * turn `(#k) in o`, which looks up a key, into the brand check `#k in o`.
 */
export function isSafeFix(file: LintedFile, fix: Rule.Fix): boolean {
  const [from, to] = fix.range;
  const withoutSpace = (text: string): string => text.replace(/\s/g, "");
  if (withoutSpace(file.code.slice(from, to)) === withoutSpace(fix.text)) return true;
  const touchesSite = file.source!.sites.some((site) => outerStart(site) <= to && from <= site.end);
  const touchesList = file.analysis?.owners.some(({ node }) => node.start! <= to && from <= node.params.at(-1)!.end!);
  if (!touchesSite && !touchesList && !fix.text.includes("#")) return true;

  const { before, after } = file.tryFix(fix);
  // A fix that begins or ends in a comment leaves no part that can be read alone.
  if (!before.source) return true;
  if (!after.source) return false;
  return (
    errorCount(after) <= errorCount(before) &&
    brandChecks(after) <= brandChecks(before) &&
    !dropsModifier(before, after)
  );
}

/** Without its modifier a parameter is still valid, and means something else. */
function dropsModifier(before: LintedFile, after: LintedFile): boolean {
  const plain = ({ tree }: LintedFile): number =>
    tree.nodes
      .filter(isFunction)
      .flatMap(privateParamsOf)
      .filter(({ id, name }) => id.name === name).length;
  const marked = ({ source }: LintedFile): number => source!.sites.filter(({ modifiers }) => modifiers?.length).length;
  return marked(after) < marked(before) && plain(after) > plain(before);
}

function errorCount({ source, errors }: LintedFile): number {
  return source!.hostErrors.length + errors.length;
}

function brandChecks({ tree }: LintedFile): number {
  return tree.nodes.filter((node) => node.type === "BinaryExpression" && node.left.type === "PrivateName").length;
}
