// The places where the file shows that ordinary parameters will give another result.
import type * as t from "@babel/types";
import { looksBuiltIn } from "../../../../analysis/built-ins";
import { callbackUse } from "../../../../analysis/callbacks";
import { invocationsOf } from "../../../../analysis/invocations";
import { keyOf, nameOfKey } from "../../../../analysis/keys";
import type { Owner } from "../../../../analysis/model";
import { isProtected, offerersByCall, protectedNamesOf } from "../../../../analysis/offers";
import { spellingOf } from "../../../../analysis/own-names";
import { type Call, hasDecorators, isCall, isMember, unwrap, withParentheses } from "../../../../ast/nodes";
import { findLostArguments } from "../../../../checks/lost-arguments";
import { Facts } from "../../../../checks/lost-arguments/facts";
import { Targets } from "../../../../checks/lost-arguments/targets";
import { append } from "../../../../util/maps";
import type { Draft } from "./draft";

const nameOf = ({ identity }: Owner): string => identity.name ?? "the function";

export function noteDifferences(draft: Draft): void {
  const { analysis, tree } = draft;
  const facts = new Facts(analysis);
  for (const { cause, node, owner, param, context } of findLostArguments(analysis, facts)) {
    if (cause === "static" || cause === "prop") continue;
    draft.note(node, `This argument was ignored, and will set ${param.name} of ${nameOf(owner)}.`);
    if (isCall(context?.call)) draft.notedCalls.push(context.call);
  }
  noteCallsByName(draft);
  const targets = new Targets(facts);
  const ownersAt = (node: t.Node): Owner[] =>
    targets.of(node, []).flatMap(({ owner }) => (owner.positionalParams.length > 0 ? owner : []));
  for (const node of tree.nodes) {
    if (isCall(node)) {
      for (const argument of node.arguments.slice(0, 2))
        for (const owner of ownersAt(argument)) noteCallback(draft, node, argument, owner);
    } else if (isMember(node) && keyOf(node) === ".length") {
      for (const owner of ownersAt(node.object).filter(growsLonger))
        draft.note(node, `The length of ${nameOf(owner)} will count ${owner.positionalParams[0].name}.`);
    }
  }
  for (const owner of analysis.owners.filter(({ positionalParams }) => positionalParams.length > 0)) {
    noteArguments(draft, owner);
    noteLookUps(draft, facts, owner);
    noteElements(draft, owner);
  }
}

/** The file may not show which function a name or key leads to, so this goes by the spelling. */
function noteCallsByName(draft: Draft): void {
  const { owners } = draft.analysis;
  const byName = new Map<string, Owner[]>();
  for (const owner of owners)
    for (const { spelling } of owner.identity.ownNames) append(byName, nameOfKey(spelling), owner);
  const selfCalls = new Set(owners.flatMap((owner) => owner.selfCalls.map(({ node }) => node)));
  const offerers = offerersByCall(owners);
  const noted = new Set(draft.notedCalls);
  for (const call of draft.tree.nodes.filter(isCall)) {
    if (selfCalls.has(call) || noted.has(call)) continue;
    const [{ callee, written, isExact }] = invocationsOf(call);
    if (!isExact || looksBuiltIn(draft.scopes, callee)) continue;
    const offered = offerers.get(call)?.flatMap(protectedNamesOf) ?? [];
    const binding = draft.scopes.bindingOf(callee);
    const namesakes = byName.get(nameOfKey(spellingOf(callee) ?? "")) ?? [];
    if (!binding && namesakes.some(({ publicParams }) => publicParams.length >= written.length)) continue;
    for (const owner of namesakes) {
      const { identity, publicParams, positionalParams } = owner;
      const variables = [...identity.bindings.map((each) => each.binding), ...identity.wrappedBindings];
      if (binding && !variables.includes(binding)) continue;
      const filled = positionalParams.slice(0, Math.max(0, written.length - publicParams.length));
      const param = filled.find(({ name, isProtected }) => !isProtected || !offered.includes(name));
      if (!param) continue;
      const argument = written[publicParams.length + positionalParams.indexOf(param)];
      draft.note(argument, `If this calls ${nameOf(owner)}, this argument was ignored, and will set ${param.name}.`);
    }
  }
}

const growsLonger = ({ publicParams, positionalParams }: Owner): boolean =>
  !positionalParams[0].value && publicParams.every(({ type }) => type !== "AssignmentPattern");

/** The fewest arguments that these methods pass to the callback in their second position. */
const ALSO_CALLING = new Map([
  [".replace", 3],
  [".replaceAll", 3],
  [".addEventListener", 1],
]);

function noteCallback(draft: Draft, call: Call, argument: t.Node, owner: Owner): void {
  const key = keyOf(unwrap(call.callee)) ?? "";
  const use = callbackUse(draft.scopes, call, argument);
  const passed = use ? use.meant + use.surplus.length : argument === call.arguments[1] ? ALSO_CALLING.get(key) : 0;
  if (!passed || passed <= owner.publicParams.length) return;
  draft.notedCalls.push(call);
  draft.note(
    argument,
    `${use?.calledBy ?? key.slice(1)} passes more arguments than ${nameOf(owner)} expects, and one will set ` +
      `${owner.positionalParams[0].name}. Pass an arrow function that hands on only the public ones.`,
  );
}

/** In a self-call or an offer, `arguments` lacked the private positions. */
function noteArguments(draft: Draft, owner: Owner): void {
  const { node: fn, environment, forwardingCalls, publicParams, selfCalls } = owner;
  if (fn.type === "ArrowFunctionExpression") return;
  const getsMore = isProtected(owner) || selfCalls.some(({ passesPrivate }) => passesPrivate);
  // In sloppy code, `arguments` follows assignments to the parameters if all of those are plain names.
  const isAliased =
    !draft.scopes.isStrict(fn) &&
    [...publicParams, ...owner.positionalParams.map(({ node }) => node)].every(({ type }) => type === "Identifier");
  const forwarded = new Set<t.Node>(forwardingCalls.values());
  for (const use of environment.arguments.filter((each) => !forwarded.has(each))) {
    const parent = draft.tree.parentOf(use);
    const index = isMember(parent) && parent.property.type === "NumericLiteral" ? parent.property.value : Infinity;
    if (getsMore && index >= publicParams.length)
      draft.note(
        use,
        `\`arguments\` will also hold the value that a call passes for ${owner.positionalParams[0].name}.`,
      );
    else if (isAliased) draft.note(use, "`arguments` will follow assignments to the parameters.");
  }
}

/** A self-call reached the running function, whatever its name or key led to. */
function noteLookUps(draft: Draft, facts: Facts, owner: Owner): void {
  const { owners, hasOrdinary } = facts.overridesOf(owner);
  for (const { node, kind, callee, passesPrivate } of owner.selfCalls) {
    if (!passesPrivate) continue;
    if (kind === "binding" && !draft.analysis.stability.isNeverReassigned(owner.identity, callee))
      draft.note(
        node,
        `${draft.textOf(callee)} is assigned more than once, and this call will go to its latest value.`,
      );
    if (kind === "this" && (hasOrdinary || owners.length > 0))
      draft.note(node, `This call will go to the override of ${nameOf(owner)}, in an object that has one.`);
    if (kind === "receiver" && hasNamesake(draft, owner))
      draft.note(node, `If this calls another ${nameOf(owner)} with private parameters, it will set those.`);
    if (kind === "this" && hasDecorators(owner.node))
      draft.note(node, `This call will go through the decorators of ${nameOf(owner)}.`);
  }
  if (!owner.selfCalls.some(({ kind, passesPrivate }) => kind === "this" && passesPrivate)) return;
  if (owner.node.type === "ArrowFunctionExpression") return;
  for (const use of facts.scopes.tree.nodes.filter((node) => isDetached(draft, node, owner)))
    draft.note(
      use,
      `${nameOf(owner)} calls itself on \`this\`, so it will not work apart from its object, or once replaced.`,
    );
}

function hasNamesake({ analysis }: Draft, owner: Owner): boolean {
  const { name } = owner.identity;
  return analysis.owners.some(
    (each) => each !== owner && each.identity.name === name && each.positionalParams.length > 0,
  );
}

/** Whether a node reads or replaces the method without calling it. */
function isDetached({ tree }: Draft, node: t.Node, { identity }: Owner): boolean {
  const isOwnKey = identity.keys.some(({ key, definition }) => key === keyOf(node) && definition !== node);
  if (!isOwnKey) return false;
  const whole = withParentheses(tree, node);
  const parent = tree.parentOf(whole);
  if (!isMember(node)) return parent.type === "ObjectPattern";
  if (isCall(parent)) return parent.callee !== whole;
  return ["VariableDeclarator", "AssignmentExpression", "JSXExpressionContainer"].includes(parent.type);
}

function noteElements(draft: Draft, owner: Owner): void {
  const uses = owner.identity.bindings.flatMap(({ binding }) => binding.references);
  const element = uses.find((use) => draft.tree.parentOf(use).type === "JSXOpeningElement");
  if (element && owner.publicParams.length < 2) {
    const { name } = owner.positionalParams[0];
    draft.note(element, `React before 19, and Preact, pass a component two arguments, and one will set ${name}.`);
  }
}
