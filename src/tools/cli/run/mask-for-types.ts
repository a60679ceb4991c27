// The masking that type checkers get. They write nothing back, so it may rearrange a function's head.
import type * as t from "@babel/types";
import { isFunction, isMember } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { privateParamsOf, publicParamsOf } from "../../../syntax/names";
import { type Edit, EditedText, insertion } from "./edits";
import { documentedNames, nameEdits, seeminglyRequired } from "./mask";
import type { Owner, Syntax } from "./scripts";
import type { StandIns } from "./stand-ins";

const MODULE_LIST = /\b(?:import|export)\b[\w$\s,]*\{[^{}]*\}/g;
/** As in `list.map(walk)`, `{ visit: this.walk }` and `@click="walk"`. */
const AS_VALUE = /(?:[(,=:{[]|="|\breturn)\s*(?:[\w$]+\.)*#?([\w$]+)(?=\s*[,;)}\]"]|$)/gm;
const OVERLOAD = /^TSDeclare(?:Function|Method)$/;
const UP_TO_CLOSING_PARENTHESIS = /(?:\s|,|\/\*[^]*?\*\/|\/\/.*)*(?=\))/y;

/**
 * The names that seem to be handed on somewhere, and not only called. A wrong guess only makes the type check looser.
 */
export function namesUsedAsValues(projectText: string): Set<string> {
  return new Set(Array.from(projectText.replace(MODULE_LIST, "").matchAll(AS_VALUE), (match) => match[1]));
}

export function maskForTypes(text: string, syntax: Syntax, standIns: StandIns, values: Set<string>): EditedText {
  const edits = nameEdits(syntax, standIns);
  const documented = documentedNames(syntax);
  for (const owner of syntax.owners) {
    const { node, isTypeScript } = owner;
    // `#x => …` has no room for a default, and no parentheses to rearrange.
    const isBare = node.type === "ArrowFunctionExpression" && text[node.start!] === "#";
    const moves = !isBare && (node.params.some(({ type }) => type === "RestElement") || mayBeCallback(owner, values));
    const tags = documented.filter((tag) => tag.owner === owner);
    for (const { name, tag, start, end } of tags) {
      // JSDoc must not name a parameter that has moved away.
      if (moves) edits.push({ start: tag, end: tag + 1, text: " " });
      edits.push({ start, end, text: standIns.forName(name) });
    }
    // This default makes a parameter optional, and leaves its type as it is. In JavaScript, only JSDoc requires one.
    for (const { id, name } of isBare ? [] : seeminglyRequired(owner)) {
      if (isTypeScript) edits.push(insertion(id.end!, id.typeAnnotation ? " = null!" : "?"));
      else if (tags.some((tag) => tag.name === name)) edits.push(insertion(id.end!, " = /** @type {any} */ (null)"));
    }
    if (moves) edits.push(...moveIntoBody(text, owner, standIns));
  }
  edits.push(...syntax.owners.flatMap(hidePrivateArguments));
  return new EditedText(text, edits);
}

function startWithParentheses(node: t.Node): number {
  return (node.extra?.parenStart as number | undefined) ?? node.start!;
}

function identifierOf(key: t.Node | null | undefined): t.Identifier | undefined {
  const id = key?.type === "PrivateName" ? key.id : key;
  return id?.type === "Identifier" ? id : undefined;
}

/** What a declaration, a class member or a property is called. */
function declaredBy(node: t.Node): t.Identifier | undefined {
  return identifierOf("key" in node ? node.key : "id" in node ? node.id : undefined);
}

/** The node that gives a function its name. */
function holderOf({ node, tree }: Owner): t.Node {
  return node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression" ? tree.parentOf(node) : node;
}

/** A callback's type would be compared with the private parameters, which its caller cannot reach. */
function mayBeCallback(owner: Owner, values: Set<string>): boolean {
  const holder = holderOf(owner);
  const id = declaredBy(holder);
  return !id || [id, holder].some((each) => "typeAnnotation" in each && each.typeAnnotation) || values.has(id.name);
}

/**
 * Interfaces and overloads list only the public parameters. So where a function calls its own name through one, the
 * other arguments become a spread that seems to be empty.
 */
function hidePrivateArguments(owner: Owner): Edit[] {
  const { node, tree, isTypeScript } = owner;
  const name = declaredBy(holderOf(owner))?.name;
  if (!isTypeScript || !name || privateParamsOf(node)[0].isStatic) return [];
  const isOverloaded = tree.nodes.some((each) => OVERLOAD.test(each.type) && declaredBy(each)?.name === name);
  const edits: Edit[] = [];
  walk(node.body, (call) => {
    if (call.type !== "CallExpression" && call.type !== "OptionalCallExpression") return;
    const { callee } = call;
    const isOnOther = isMember(callee) && callee.object.type !== "ThisExpression";
    const isOwnName = identifierOf(isMember(callee) ? callee.property : callee)?.name === name;
    const hidden = call.arguments.slice(publicParamsOf(node).length);
    // A function among them needs the callee to give its parameters their types.
    if (!isOwnName || !(isOnOther || isOverloaded) || hidden.length === 0 || hidden.some(isFunction)) return;
    edits.push(insertion(startWithParentheses(hidden[0]), "...["), insertion(call.end! - 1, "] as unknown as []"));
  });
  return edits;
}

/**
 * Turns `(n, #acc = 1) {` into `(n, ..._$: any[]) { let {acc} = ((acc = 1) => ({acc}))();`. The variables keep their
 * types, and callers may pass anything in their places. They count as used, since one may serve only a later default.
 */
function moveIntoBody(text: string, { node, isTypeScript }: Owner, standIns: StandIns): Edit[] {
  const params = privateParamsOf(node);
  const { body } = node;
  UP_TO_CLOSING_PARENTHESIS.lastIndex = node.params.at(-1)!.end!;
  if (!UP_TO_CLOSING_PARENTHESIS.test(text)) return [];
  const closing = UP_TO_CLOSING_PARENTHESIS.lastIndex;
  const isBlock = body.type === "BlockStatement";
  const headEnd = isBlock ? body.start! + 1 : startWithParentheses(body);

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
    { start: closing, end: headEnd, text: `) => (${variables}))();void(${variables});${isBlock ? "" : "return "}` },
    ...(isBlock ? [] : [insertion(node.end!, "}")]),
  ];
}
