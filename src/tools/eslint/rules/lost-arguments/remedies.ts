import type * as t from "@babel/types";
import { invocationsOf } from "../../../../analysis/invocations";
import { keyOf } from "../../../../analysis/keys";
import type { Owner } from "../../../../analysis/model";
import { isProtected } from "../../../../analysis/offers";
import { publicKeysOf } from "../../../../analysis/own-names";
import { isCall, isMember, unwrap } from "../../../../ast/nodes";
import { walk } from "../../../../ast/tree";
import type { Facts } from "../../../../checks/lost-arguments/facts";
import type { Loss, CallInContext } from "../../../../checks/lost-arguments/model";
import type { Edit } from "../../../../util/edits";
import { type Remedy, removalFrom, textOf } from "../edits";
import { useProp } from "./props";
import { protect, shareAmong, shareWithHelper } from "./sharing";

/** The changes that make the argument arrive, or else remove it. The likeliest comes first. */
export function remediesFor(code: string, facts: Facts, loss: Loss): Remedy[] {
  const { cause, node, owner, param, context } = loss;
  if (!context) return useProp(code, facts.scopes, loss);
  const caller = context.callers.find((each) => facts.usesState(node, each));
  const protecting = (edits: Edit[]): Remedy => ({ text: `Make ${param.name} protected.`, edits });
  const dropping: Remedy = { text: "Drop the argument.", edits: drop(context, node) };

  switch (cause) {
    case "outside":
      return [...shareWithHelper(code, facts, loss, context), dropping];
    case "unshared":
      return [...shareAmong(code, facts, loss, caller ?? context.callers[0], [owner]), ...(caller ? [] : [dropping])];
    case "sibling":
    case "override": {
      const key = keyOf(context.invocation.callee)!;
      const family = facts.analysis.owners.filter((each) => publicKeysOf(each.identity).includes(key));
      const method = context.callers.find((each) => family.includes(each))!;
      return shareAmong(code, facts, loss, method, family);
    }
    case "wrapped":
      return [protecting(protect(owner))];
    case "handedOver":
      return callHere(code, facts, loss, context, caller);
    case "noCall":
      return [{ text: `Make ${param.name} an ordinary parameter.`, edits: makeOrdinary(code, facts, loss) }, dropping];
    case "alias":
      return [...callByName(facts, loss, context), ...(caller === owner ? [protecting(protect(owner))] : [])];
    default:
      return [{ text: `Drop \`static\` from ${param.name}.`, edits: dropStatic(code, loss) }, dropping];
  }
}

/** Removes the argument and those after it. */
function drop({ invocation, call }: CallInContext, argument: t.Node): Edit[] {
  const list: t.Node[] = "arguments" in call ? call.arguments : [];
  const items = list.includes(argument) ? list : invocation.written;
  return call.type === "TaggedTemplateExpression" ? [] : [removalFrom(items, items.indexOf(argument))];
}

function dropStatic(code: string, { owner, param }: Loss): Edit[] {
  const [modifier] = /^static\s*/.exec(textOf(code, param.id))!;
  return [[param.id.start!, param.id.start! + modifier.length, isProtected(owner) ? "protected " : ""]];
}

/** Only the first private parameter can become an ordinary one, and only if the function has no such name yet. */
function makeOrdinary(code: string, { scopes }: Facts, { owner, param }: Loss): Edit[] {
  const name = param.name.slice(1);
  let isTaken = false;
  walk(owner.node, (node) => void (isTaken ||= scopes.bindingOf(node)?.name === name));
  if (isTaken || param !== owner.positionalParams[0]) return [];
  const start = param.id.start!;
  const uses = scopes.bindingOf(param.id)!.references.map((use): Edit => [use.start!, use.start! + 1, ""]);
  return [[start, start + textOf(code, param.id).indexOf("#") + 1, ""], ...uses];
}

/** The function's own name or `this.m`, if that means the function at `node`. */
function ownSpelling({ scopes }: Facts, { node: fn, identity }: Owner, node: t.Node): string | undefined {
  const own = identity.bindings.find(({ binding }) => scopes.scopeOf(node, binding.name) === binding.scope);
  if (own) return own.binding.name;
  const hasSameThis = scopes.thisScope(node) === (fn.type === "ArrowFunctionExpression" ? scopes.thisScope(fn) : fn);
  const isPlainKey = identity.keys.length > 0 && /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(identity.name!);
  return hasSameThis && isPlainKey ? `this.${identity.name}` : undefined;
}

function callByName(facts: Facts, { owner, isSure }: Loss, { call, invocation: { callee } }: CallInContext): Remedy[] {
  const name = isSure && callee.type !== "SequenceExpression" && ownSpelling(facts, owner, call);
  return name ? [{ text: `Call ${name} directly.`, edits: [[callee.start!, callee.end!, name]] }] : [];
}

/** `setTimeout(retry, 10, job, #n)` becomes `setTimeout(() => retry(job, #n), 10)`. */
function callHere(code: string, facts: Facts, loss: Loss, context: CallInContext, caller: Owner | undefined): Remedy[] {
  const { owner, other } = loss;
  const { call, invocation } = context;
  if (!isCall(call)) return [];
  const [bound] = invocationsOf(invocation.callee);
  const { callee, thisArg } = bound?.form === "bind" ? bound : invocation;
  const isOwn = context.callers.includes(owner);
  const name = !isOwn || facts.isOwnName(callee, owner) ? textOf(code, callee) : ownSpelling(facts, owner, call);
  if (!name || !(isOwn || caller)) return [];

  const receiver = thisArg && textOf(code, thisArg);
  const ownReceiver = isMember(callee) ? [textOf(code, callee.object)] : ["null", "undefined"];
  const args = invocation.written.map((argument) => textOf(code, argument));
  const isPlain = !receiver || ownReceiver.includes(receiver);
  const direct = isPlain ? `${name}(${args.join(", ")})` : `${name}.call(${[receiver, ...args].join(", ")})`;
  const also = isOwn ? [] : (shareAmong(code, facts, loss, caller!, [owner])[0]?.edits ?? []);

  if (invocation.form !== "direct") {
    const text = other === "bind" ? `() => ${direct}` : direct;
    return [{ text: "Make the call directly.", edits: [[call.start!, call.end!, text], ...also] }];
  }
  const list: t.Node[] = call.arguments;
  const fn = list.find((argument) => unwrap(argument) === invocation.callee)!;
  // The arguments stand at the end of the list, or in an array there.
  const first = list.includes(invocation.written[0]) ? list.indexOf(invocation.written[0]) : list.length - 1;
  const edits: Edit[] = [[fn.start!, fn.end!, `() => ${direct}`], removalFrom(list, first), ...also];
  return [{ text: "Make the call in an arrow function.", edits }];
}
