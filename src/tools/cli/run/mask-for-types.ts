// The masking that type checkers get. They write nothing back, so it may rearrange a function's head.
import type * as t from "@babel/types";
import { privateParamsOf } from "../../../syntax/names";
import { type Edit, EditedText, insertion } from "./edits";
import { nameEdits, seeminglyRequired } from "./mask";
import type { Owner, Syntax } from "./scripts";
import type { StandIns } from "./stand-ins";

const MODULE_LIST = /\b(?:import|export)\b[\w$\s,]*\{[^{}]*\}/g;
/** As in `list.map(walk)`, `{ visit: this.walk }` and `@click="walk"`. */
const AS_VALUE = /(?:[(,=:{[]|="|\breturn)\s*(?:[\w$]+\.)*#?([\w$]+)(?=\s*[,;)}\]"]|$)/gm;
const UP_TO_CLOSING_PARENTHESIS = /(?:\s|,|\/\*[^]*?\*\/|\/\/.*)*(?=\))/y;

/** The names that seem to be handed on somewhere, and not only called. A wrong guess costs a check, and no more. */
export function namesUsedAsValues(projectText: string): Set<string> {
  return new Set(Array.from(projectText.replace(MODULE_LIST, "").matchAll(AS_VALUE), (match) => match[1]));
}

export function maskForTypes(text: string, syntax: Syntax, standIns: StandIns, values: Set<string>): EditedText {
  const edits = nameEdits(syntax, standIns);
  for (const owner of syntax.owners) {
    const hasRest = owner.node.params.some(({ type }) => type === "RestElement");
    const isBare = text[owner.node.start!] === "#" && owner.node.type === "ArrowFunctionExpression";
    if (isBare) continue;
    edits.push(...seeminglyRequired(owner, syntax).map(({ end }) => insertion(end, "?")));
    if (hasRest || mayBeCallback(owner, values)) edits.push(...moveIntoBody(text, owner, standIns));
  }
  return new EditedText(text, edits);
}

/** A callback's type would be compared with the private parameters, which its caller cannot reach. */
function mayBeCallback({ node, parent }: Owner, values: Set<string>): boolean {
  const holder = node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression" ? parent : node;
  const key: t.Node | null | undefined = "key" in holder ? holder.key : "id" in holder ? holder.id : undefined;
  const id = key?.type === "PrivateName" ? key.id : key;
  if (id?.type !== "Identifier") return true;
  return !!id.typeAnnotation || ("typeAnnotation" in holder && !!holder.typeAnnotation) || values.has(id.name);
}

/**
 * Turns `(n, #acc = 1) {` into `(n, ..._$: any[]) { let {acc} = ((acc = 1) => ({acc}))();`. The variables keep their
 * types, and callers may pass anything in their places.
 */
function moveIntoBody(text: string, { node, isTypeScript }: Owner, standIns: StandIns): Edit[] {
  const params = privateParamsOf(node);
  const { body } = node;
  UP_TO_CLOSING_PARENTHESIS.lastIndex = node.params.at(-1)!.end!;
  if (!UP_TO_CLOSING_PARENTHESIS.test(text)) return [];
  const closing = UP_TO_CLOSING_PARENTHESIS.lastIndex;
  const isBlock = body.type === "BlockStatement";
  const headEnd = isBlock ? body.start! + 1 : ((body.extra?.parenStart as number | undefined) ?? body.start!);

  const first = params[0].node.start!;
  const variables = `{${params.map(({ name }) => standIns.forName(name)).join()}}`;
  const anyArguments = isTypeScript ? "..._$: any[]" : "/** @type {any[]} */ ..._$";
  // Nothing may follow a rest parameter, not even its comma.
  const rest = node.params.find(({ type }) => type === "RestElement");
  const comma = rest ? text.indexOf(",", rest.end!) : -1;
  return [
    ...(rest ? [{ start: comma, end: comma + 1, text: " " }] : []),
    insertion(first, params[0].isStatic ? "" : anyArguments),
    insertion(first, text.slice(closing, headEnd), closing),
    insertion(first, `${isBlock ? "" : "{"}let ${variables} = ((`),
    { start: closing, end: headEnd, text: `) => (${variables}))();${isBlock ? "" : "return "}` },
    ...(isBlock ? [] : [insertion(node.end!, "}")]),
  ];
}
