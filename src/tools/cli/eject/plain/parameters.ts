// Private and protected parameters become ordinary ones.
import type * as t from "@babel/types";
import type { Owner } from "../../../../analysis/model";
import { isUseStrict, withParentheses } from "../../../../ast/nodes";
import { isConstant } from "../../../../plan/defaults";
import { clashesWithBody } from "../../../../plan/parameter-scope";
import type { PrivateParam } from "../../../../syntax/names";
import { holdsArgument } from "../../../../transform/calls/forwarding";
import { attributed, copy, type Piece, rangeOf } from "../../../typescript/view/rewriter";
import { tagsOf } from "./doc-comments";
import { type Draft, modifierOf } from "./draft";
import type { Names } from "./names";
import { extendOverloads, typeTextOf } from "./signatures";
import { isUnreadInTypeScript, rename, usesOf } from "./uses";

export function makeOrdinary(draft: Draft, names: Names, owner: Owner): void {
  const { node: fn, positionalParams } = owner;
  if (positionalParams.length === 0) return;
  const chosen = positionalParams.map((param) => {
    const plain = param.name.slice(1);
    const wanted = isUnreadInTypeScript(draft, param) ? plain.replace(/^_?/, "_") : plain;
    // A call that forwards `arguments` will name the parameter too.
    return names.choose({ wanted, scope: fn, uses: [...usesOf(draft, param), ...owner.forwardingCalls.values()] });
  });
  const movesDefaults = mustMoveDefaults(draft, owner);
  positionalParams.forEach((param, index) => {
    declare(draft, owner, param, chosen[index], !!param.value && !movesDefaults);
    for (const use of usesOf(draft, param)) rename(draft, use, chosen[index]);
  });
  if (movesDefaults) moveDefaultsToBody(draft, owner, chosen);
  else if (positionalParams.some(({ value }) => value)) dropUseStrict(draft, fn);
  extendOverloads(draft, owner, chosen);
  writeOutForwarding(draft, owner, chosen);
}

function declare(draft: Draft, owner: Owner, param: PrivateParam, name: string, hasDefault: boolean): void {
  const { source, edits, types } = draft;
  const { id, node, value } = param;
  const site = draft.siteOf(id);
  if (param.isProtected) edits.replace({ start: id.start!, end: source.skipSpace(id.start! + modifierOf(id).length) });

  // No outside call passes it, so to a type checker it has to be optional.
  let written = name + (types && !hasDefault && !id.optional ? "?" : "");
  if (value && !hasDefault) {
    if (types === "typescript" && !id.typeAnnotation) written += `: ${typeTextOf(draft, owner, param)}`;
    edits.replace({ start: id.end!, end: node.end! });
  }
  const isBare =
    owner.node.type === "ArrowFunctionExpression" && draft.text.startsWith("=>", source.nextToken(node.end!));
  if (isBare && written !== name) edits.replace(site, attributed(`(${written})`, site));
  else rename(draft, id, written);

  for (const { range, nameRange } of tagsOf(draft, owner, param)) {
    const isRequired = !hasDefault && /\}\s*$/.test(draft.text.slice(range.start, nameRange.start));
    edits.replace(nameRange, isRequired ? `[${name}]` : name);
  }
}

const useStrictIn = ({ body }: t.Function): t.Directive[] =>
  body.type === "BlockStatement" ? body.directives.filter(isUseStrict) : [];

/** A function with a default can have neither a "use strict" of its own nor two parameters of one name. */
function mustMoveDefaults({ scopes, tree }: Draft, { node: fn, publicParams, positionalParams }: Owner): boolean {
  if (!positionalParams.some(({ value }) => value)) return false;
  const names = publicParams.flatMap((param) => (param.type === "Identifier" ? param.name : []));
  return new Set(names).size < names.length || (useStrictIn(fn).length > 0 && !scopes.isStrict(tree.parentOf(fn)));
}

/** In code that is strict anyway, the directive does nothing. */
function dropUseStrict({ source, edits }: Draft, fn: t.Function): void {
  for (const { start, end } of useStrictIn(fn)) edits.replace({ start: start!, end: source.skipSpace(end!) });
}

function moveDefaultsToBody(draft: Draft, owner: Owner, names: string[]): void {
  const { scopes, source, edits, text } = draft;
  const { node: fn, positionalParams } = owner;
  const params = positionalParams.map(({ node }) => node);
  if (fn.body.type !== "BlockStatement" || clashesWithBody(scopes, owner, params)) {
    draft.refuse(
      params[0],
      "This default has to move into the body, which declares a name that it uses. Rename that variable.",
    );
  }
  const last = fn.body.directives.at(-1);
  const space = draft.spaceBefore((last ?? fn.body.body[0] ?? fn.body).start!);
  const statements = positionalParams.map(({ id, node, value }, index): Piece => {
    if (!value) return [];
    if (fn.generator && !isConstant(scopes, value))
      draft.note(value, "This default has moved into the generator's body, so it is computed at the first next().");
    return [
      space,
      `if (${names[index]} === undefined) ${names[index]} `,
      copy(source.nextToken(id.end!), node.end!),
      ";",
    ];
  });
  const anchor = last ? rangeOf(last) : { start: fn.body.start!, end: fn.body.start! + 1 };
  edits.replace(anchor, copy(anchor.start, anchor.end), last && text[anchor.end - 1] !== ";" ? ";" : "", statements);
}

/** In a self-call or an offer, `...arguments` stands for the public arguments and then the private parameters. */
function writeOutForwarding({ scopes, tree, edits }: Draft, owner: Owner, names: string[]): void {
  const { environment, forwardingCalls, publicParams } = owner;
  const isOnlyForwarded = environment.evals.length === 0 && environment.arguments.length === forwardingCalls.size;
  for (const [call, list] of forwardingCalls) {
    const publicValues = publicParams.map((param, index) =>
      isOnlyForwarded && holdsArgument(scopes, param, call) ? param.name : `arguments[${index}]`,
    );
    const values = [...publicValues, ...names].join(", ");
    const whole = withParentheses(tree, list);
    const spread = tree.parentOf(whole);
    if (spread.type === "SpreadElement") edits.replace(rangeOf(spread), attributed(values, rangeOf(spread)));
    else edits.replace(rangeOf(whole), attributed(`[${values}]`, rangeOf(whole)));
  }
}
