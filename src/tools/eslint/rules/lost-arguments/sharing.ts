import type * as t from "@babel/types";
import { identify } from "../../../../analysis/identity";
import type { Owner } from "../../../../analysis/model";
import { isProtected } from "../../../../analysis/offers";
import { isCall, isFunction } from "../../../../ast/nodes";
import { walk } from "../../../../ast/tree";
import type { Facts } from "../../../../checks/lost-arguments/facts";
import type { Loss, CallInContext } from "../../../../checks/lost-arguments/model";
import { privateParamsOf, type PrivateParam } from "../../../../syntax/names";
import type { Edit } from "../../../../util/edits";
import { canRename, privateNamesIn, rename } from "../../prefer-private/conversion";
import { type Remedy, textOf } from "../edits";

export function protect(owner: Owner): Edit[] {
  return isProtected(owner) ? [] : owner.positionalParams.map(({ id }) => [id.start!, id.start!, "protected "]);
}

/** Makes the parameters of the caller and its callees protected, under one name for the value that is passed. */
export function shareAmong(code: string, facts: Facts, loss: Loss, caller: Owner, callees: Owner[]): Remedy[] {
  const { node, param, owner } = loss;
  const source =
    caller.positionalParams.find(({ name }) => name === param.name) ??
    caller.positionalParams.find((each) => facts.usesState(node, caller, each));
  if (!source) return [];
  const position = owner.publicParams.length + owner.positionalParams.indexOf(param);
  const edits = protect(caller);
  for (const callee of callees) {
    const target = callee.positionalParams[position - callee.publicParams.length];
    if (callee === caller || !target) continue;
    if (target.name !== source.name && privateNamesIn(facts.scopes.tree, callee.node).has(source.name)) return [];
    edits.push(...protect(callee), ...renamePrivate(code, facts, target, source.name));
  }
  return [{ text: `Declare \`protected ${source.name}\` in each function.`, edits }];
}

function renamePrivate(code: string, { scopes }: Facts, { id, name }: PrivateParam, to: string): Edit[] {
  if (name === to) return [];
  const start = id.start! + textOf(code, id).indexOf(name);
  const uses = scopes.bindingOf(id)!.references.map((use): Edit => [use.start!, use.end!, to]);
  return [[start, start + name.length, to], ...uses];
}

/**
 * For an ordinary helper that passes its last parameter back to the owner, makes that parameter and the owner's
 * protected.
 */
export function shareWithHelper(code: string, facts: Facts, loss: Loss, { call, invocation }: CallInContext): Remedy[] {
  const { scopes } = facts;
  const { node: argument, owner, param } = loss;
  const used = new Set<t.Node | undefined>();
  walk(argument, (node) => void used.add(scopes.bindingOf(node)?.declarations[0]));
  const lastOf = ({ params }: t.Function): t.Node | undefined => {
    const last = params.at(-1);
    return last?.type === "AssignmentPattern" ? last.left : last;
  };
  const helper = scopes.tree.climb(call, (fn) => isFunction(fn) && fn.params.length > 0 && used.has(lastOf(fn)) && fn);
  if (!helper || invocation.form === "bind" || privateParamsOf(helper).length > 0) return [];

  const id = lastOf(helper) as t.Identifier;
  const fn = { node: helper, identity: identify(scopes, helper) };
  let isCalledByOwner = false;
  walk(owner.node, (node) => void (isCalledByOwner ||= isCall(node) && facts.isOwnName(node.callee, fn)));
  const last = { fn, id, node: helper.params.at(-1)!, binding: scopes.bindingOf(id)! };
  if (!isCalledByOwner || !canRename(scopes, last) || privateNamesIn(scopes.tree, helper).has(param.name)) return [];
  const declaration = `protected ${param.name}`;
  const edits = [...protect(owner), ...rename(code, scopes.tree, last, param.name, declaration)];
  return [{ text: `Declare \`${declaration}\` in each function.`, edits }];
}
