import type * as t from "@babel/types";
import { MUTATORS } from "../../../analysis/built-ins";
import { isFromOutsideFile } from "../../../analysis/imports";
import { keyOf } from "../../../analysis/keys";
import type { Scopes } from "../../../analysis/scopes";
import { isAssigned, isCall, isClass, isFunction, isMember, unwrap, withParentheses } from "../../../ast/nodes";
import type { FileIndex } from "./file-index";
import type { Pass, Parameter, State } from "./model";
import { isBlank, isEmptySetOrMap } from "./start-values";

const OPTIONS = /(opts?|options|config|settings|params)$/i;

/**
 * Whether a value is state, where the file shows every caller. It is if it has a start value, or if an outside call
 * starts the recursion without it and it changes on the way.
 */
export function isLocalState(index: FileIndex, { params, passes }: State, isStarted: boolean): boolean {
  if (!passes.some((pass) => isRecursive(index, pass))) return false;
  return params.some(({ start }) => start) || (isStarted && passes.some((pass) => !isHandedOn(index.scopes, pass)));
}

/**
 * Whether the recursion uses the value for its own bookkeeping. An option that is only handed down looks the same
 * in this file, but is there for callers in others.
 */
export function isSharedState(index: FileIndex, state: State, isOpen: (param: Parameter) => boolean): boolean {
  const { scopes } = index;
  const { params } = state;
  const passes = state.passes.filter((pass) => isRecursive(index, pass));
  const start = params.find((param) => param.start)?.start?.value;
  if (!start || passes.length === 0) return false;
  if (
    params.some(
      (param) => OPTIONS.test(param.id.name) || (isOpen(param) && (!param.start || isDocumentedApi(scopes, param))),
    )
  )
    return false;
  if (params.some(isOpen) && isSetting(scopes, start)) return false;

  const isCertain = passes.some(({ kind }) => kind !== "receiver");
  // With nothing but a name to go by, `node.cut(from - 1, to - 1)` in `cut(from, to = this.size)` is no recursion.
  if (!isCertain && !isBlank(start)) return false;
  if (params.some((param) => usesOf(param).some((use) => isFilled(scopes, use)))) return true;
  if (isCertain && passes.some((pass) => isHandedOn(scopes, pass)) && isFilledElsewhere(scopes, state, start))
    return true;
  return passes.some((pass) => {
    const argument = unwrap(pass.argument);
    if (isHandedOn(scopes, pass)) {
      // A flag such as `force` is the caller's even where the function raises it on the way down.
      return start.type !== "BooleanLiteral" && isChanged(scopes, pass.from);
    }
    if (pass.kind === "receiver") return isNextValue(scopes, valueOf(index, argument), pass.from);
    return !isSameLiteral(argument, start);
  });
}

/**
 * Whether a default is a setting that a caller may want to choose too, such as `retries = 3`, `prefix = "root"` or
 * `depth = MAX_DEPTH`.
 */
function isSetting(scopes: Scopes, start: t.Node): boolean {
  if (start.type === "NumericLiteral" || start.type === "StringLiteral") return !isBlank(start);
  return start.type === "Identifier" && !isFunction(scopes.bindingOf(start)?.scope) && start.name !== "undefined";
}

function usesOf({ binding, start }: Parameter): t.Node[] {
  return [...binding.references, ...(start?.copy?.references ?? [])];
}

function isParameter(scopes: Scopes, node: t.Node, { binding, start }: Parameter): boolean {
  const variable = scopes.bindingOf(unwrap(node));
  return variable === binding || (!!variable && variable === start?.copy);
}

function isHandedOn(scopes: Scopes, { argument, from }: Pass): boolean {
  return isParameter(scopes, argument, from);
}

function isChanged({ tree }: Scopes, param: Parameter): boolean {
  return usesOf(param).some((use) => use !== param.start?.write && isAssigned(tree, use));
}

/** The value of `next` after `const next = depth + 1`. */
function valueOf({ scopes, members }: FileIndex, node: t.Node): t.Node {
  const binding = scopes.bindingOf(node);
  return (binding && members.onlyValue(binding)) ?? node;
}

/**
 * Whether a doc comment offers the parameter to users. That counts for a public method, such as `find(name, out = [])`,
 * and for a boolean parameter of any function.
 */
function isDocumentedApi({ tree }: Scopes, { fn: { node, identity }, id, start }: Parameter): boolean {
  if (identity.keys.length === 0 && start?.value.type !== "BooleanLiteral") return false;
  // The comment on `A.prototype.m = function () {}` is the statement's.
  let commented: t.Node = node;
  while (!commented.leadingComments && commented.loc!.start.line === tree.parentOf(commented)?.loc!.start.line)
    commented = tree.parentOf(commented);
  const comment = commented.leadingComments?.at(-1)?.value ?? "";
  if (/@(api private|private|internal)\b/.test(comment)) return false;
  const documented = comment.matchAll(/@param\s+(?:\{.*\}\s+)?\[?([\p{ID_Continue}$]+)/gu);
  return Array.from(documented).some(([, name]) => name === id.name);
}

/** Whether the parameter is a counter, such as `attempt = 1` that is passed on as `attempt + 1`. */
export function countsUp({ passes }: State, { start }: Parameter): boolean {
  const isStep = ({ argument }: Pass): boolean => argument.type === "BinaryExpression" && argument.operator === "+";
  return start?.value.type === "NumericLiteral" && start.value.value <= 1 && passes.some(isStep);
}

/**
 * Whether code that the rule does not follow fills the collection. That is assumed of an empty set or map, and of an
 * empty array that is passed to a helper.
 */
function isFilledElsewhere({ tree }: Scopes, { params, passes }: State, start: t.Node): boolean {
  if (isEmptySetOrMap(start)) return true;
  const ownCalls = new Set(passes.map(({ call }) => call));
  const isHelperCall = (user: t.Node): boolean => isCall(user) && !ownCalls.has(user);
  const isEmptyArray = start.type === "ArrayExpression" && start.elements.length === 0;
  return isEmptyArray && params.flatMap(usesOf).some((use) => isHelperCall(tree.parentOf(use)));
}

/**
 * Whether `node` is the parameter one level down: `depth + 1`, `indent + "  "`, `[...path, key]` or
 * `path.concat(key)`. `offset + i * 3` may be for any class's method.
 */
export function isNextValue(scopes: Scopes, node: t.Node, param: Parameter): boolean {
  const isOwn = (part: t.Node | null): boolean => {
    const inner = part && unwrap(part.type === "SpreadElement" ? part.argument : part);
    // `(depth || 0) + 1`
    return !!inner && isParameter(scopes, inner.type === "LogicalExpression" ? inner.left : inner, param);
  };
  switch (node.type) {
    case "BinaryExpression": {
      if (node.operator !== "+") return false;
      const isText = param.start?.value.type === "StringLiteral";
      if (isText && isNextValue(scopes, unwrap(node.left), param)) return true;
      const step = isOwn(node.left) ? node.right : isOwn(node.right) && node.left;
      return !!step && (isText || (step.type === "NumericLiteral" && step.value <= 2));
    }
    case "TemplateLiteral":
      return param.start?.value.type !== "NumericLiteral" && node.expressions.some(isOwn);
    case "ArrayExpression":
      return node.elements.some((element) => element?.type === "SpreadElement" && isOwn(element));
    default:
      return isCall(node) && isMember(node.callee) && keyOf(node.callee) === ".concat" && isOwn(node.callee.object);
  }
}

function isSameLiteral(a: t.Node, b: t.Node): boolean {
  return a.type === b.type && (a.type === "NullLiteral" || ("value" in a && "value" in b && a.value === b.value));
}

/**
 * Whether the call may come back to the function. In a method `log`, the calls `super.log(…)`, `console.log(…)` and
 * `log(…)` on an import do not.
 */
function isRecursive(index: FileIndex, { kind, invocation: { callee }, from }: Pass): boolean {
  const { scopes, members } = index;
  if (kind !== "receiver") return true;
  if (isMember(callee) && holdsOtherClass(index, unwrap(callee.object), from)) return false;
  const known = members.valueOf(callee);
  if (known && keyOf(callee)?.startsWith(".") && from.fn.identity.keys.some(({ key }) => key === keyOf(callee)))
    return known === from.fn.node;
  let root = callee;
  while (isMember(root)) root = unwrap(root.object);
  return root.type === "Identifier" ? !isFromOutsideFile(scopes, root) : root.type !== "Super";
}

/** Whether `receiver` is `this.inner`, and the file gives that key nothing but `new Other()`. */
function holdsOtherClass(index: FileIndex, receiver: t.Node, { fn }: Parameter): boolean {
  const { members } = index;
  const own = fn.identity.keys[0] && members.objectHolding(fn.identity.keys[0].definition)?.holder;
  if (!isClass(own) || !isMember(receiver) || receiver.object.type !== "ThisExpression") return false;
  const values = index.valuesOf(keyOf(receiver));
  const isOther = (value: t.Node): boolean => {
    if (value.type !== "NewExpression" || value.callee.type !== "Identifier") return false;
    const made = members.objectOf(value);
    const lineage = made ? Array.from(members.ancestry(made), ({ holder }) => holder) : [];
    return value.callee.name !== own.id?.name && !lineage.includes(own);
  };
  return values.length > 0 && values.every(isOther);
}

/** Whether this use adds to a collection, as `seen.add(x)` and `memo[n] = x` do. */
function isFilled({ tree }: Scopes, use: t.Node): boolean {
  const object = withParentheses(tree, use);
  const member = tree.parentOf(object);
  if (!isMember(member) || member.object !== object) return false;
  const key = keyOf(member);
  if (key === undefined) return isAssigned(tree, member);
  // `fill` overwrites what the caller put there, and adds nothing.
  return MUTATORS.has(key) && key !== ".fill" && isCall(tree.parentOf(member));
}
