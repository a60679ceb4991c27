// The calls and other expressions that the compiler has added or changed.
import type * as t from "@babel/types";
import { keyOf } from "../../../../analysis/keys";
import {
  type Call,
  isCall,
  isClass,
  isFunction,
  isIdentifierNamed,
  isMember,
  type Member,
  unwrap,
} from "../../../../ast/nodes";
import { append } from "../../../../util/maps";
import { annotatedType, type Ejected, holds, targetOf, typeParameterNames } from "./ejected";
import { hasOverloads } from "./signatures";

/** The functions that the compiler has named, as seen from some place. */
type Lookup = (id: t.Node) => t.Function | undefined;

export function typeCalls(ejected: Ejected): void {
  const { tree } = ejected;
  const named = new Map<string | undefined, t.Function[]>();
  for (const fn of tree.nodes.filter(isFunction)) append(named, ejected.nameOf(fn), fn);
  const lookUp: Lookup = (id) => {
    const candidates = (id.type === "Identifier" && named.get(id.name)) || [];
    const isInScope = (fn: t.Function): boolean => tree.contains(ejected.ownerAround(fn) ?? ejected.file, id);
    return candidates.findLast(isInScope);
  };
  for (const node of tree.nodes) {
    if (isCall(node)) typeCall(ejected, node, lookUp);
    else if (ejected.isAdded(node)) typeExpression(ejected, node, lookUp);
  }
}

function typeExpression(ejected: Ejected, node: t.Node, lookUp: Lookup): void {
  const isHelper = (each: t.Node): boolean => !!lookUp(each) && !ejected.inners.has(lookUp(each)!);
  if (isMember(node) && (isIdentifierNamed(node.object, "globalThis") || isHelper(node.object)))
    ejected.cast(node.object, "any");
  else if (isMember(node) && (isHiddenMethod(ejected, node) || isItemOfResult(node))) ejected.cast(node.object, "any");
  else if (node.type === "BinaryExpression" && isHelper(node.right)) ejected.cast(node.right, "any");
  else if (isClass(node) && node.superClass) ejected.cast(node.superClass, "any");
  else if (node.type === "NewExpression" && isAddedClass(ejected, node.callee)) ejected.cast(node.callee, "any");
  // TypeScript objects to the `0` in `(0, f)`, except in a callee.
  else if (node.type === "SequenceExpression" && node.expressions[0].type === "NumericLiteral")
    node.expressions[0] = ejected.parse("void 0");
}

/** The constructor that it inherits from `any` takes no arguments. */
function isAddedClass(ejected: Ejected, id: t.Node): boolean {
  const declaresIt = (node: t.Node): boolean => isClass(node) && isIdentifierNamed(id, node.id?.name ?? "");
  return ejected.tree.nodes.some((node) => declaresIt(node) && ejected.isAdded(node));
}

/** A method is recorded outside its class, even if it is `private` or `protected` to TypeScript. */
function isHiddenMethod({ owners }: Ejected, member: Member): boolean {
  const isHidden = (fn: t.Function): boolean =>
    fn.type === "ClassMethod" && (fn.accessibility ?? "public") !== "public";
  return [...owners.values()].some((fn) => isHidden(fn) && keyOf(fn) === keyOf(member));
}

/** Such as `Reflect.ownKeys(…)[0]`, which `noUncheckedIndexedAccess` takes to be possibly `undefined`. */
const isItemOfResult = ({ object, computed }: Member): boolean => computed && isCall(object) && !object.loc;

function typeCall(ejected: Ejected, call: Call, lookUp: Lookup): void {
  const { callee } = call;
  const target = lookUp(isMember(callee) ? callee.object : callee);
  const isReflected =
    ejected.isAdded(callee) && isMember(callee) && isIdentifierNamed(callee.property, "apply") && !target;
  if (target && ejected.inners.has(target) && fitArguments(ejected, call, target)) return;
  const original = ejected.snapshot.originalOf(call) as Call | undefined;
  const hasToken = call.arguments.some((arg) => lookUp(arg) || (original && isAddedVariable(ejected, arg)));
  if (!target && !isReflected && !hasToken) return;
  if (target?.typeParameters && !ejected.inners.has(target)) return;

  call.typeArguments = call.typeParameters = null;
  const spreads = call.arguments.some(({ type }) => type === "SpreadElement");
  const takesAnything =
    target && !ejected.inners.has(target) && (!spreads || target.params.at(-1)?.type === "RestElement");
  if (!takesAnything) ejected.cast(callee, "any");
  ejected.loosened.add(call);
  const type = resultOf(ejected, call, lookUp);
  if (type) ejected.loosened.delete(call);
  if (type) ejected.cast(call, type);
}

/** The uses of a private parameter have a new name too, but they keep their place in the source. */
const isAddedVariable = (ejected: Ejected, node: t.Node): boolean => ejected.isAddedName(node) && !node.loc;

/** Makes a call of an inner function fit its parameters. Returns `false` if that cannot be done. */
function fitArguments(ejected: Ejected, call: Call, inner: t.Function): boolean {
  const owner = ejected.inners.get(inner)!;
  const params = inner.params.filter((param) => !isIdentifierNamed(param, "this"));
  const isDirect = call.callee.type === "Identifier";
  const args = call.arguments.slice(isDirect ? 0 : 1);
  const isOwn = ejected.isAdded(call);
  if (!isDirect && !isIdentifierNamed((call.callee as t.MemberExpression).property, "call")) return !isOwn;
  const isStray = (arg: t.Node, index: number): boolean =>
    arg.type === "SpreadElement" && params[index]?.type !== "RestElement";
  if (isOwn && args.some(isStray)) return false;
  // Through `call`, TypeScript forgets a function's type parameters. A self-call may also have matched an overload.
  if ((!isDirect && inner.typeParameters) || (!isOwn && hasOverloads(ejected, owner))) return false;
  if (!isOwn) return true;

  args.forEach((arg, index) => {
    if (arg.type !== "Identifier" || arg.loc) return;
    const outer = owner.params.map(targetOf).find((param) => isIdentifierNamed(param, arg.name));
    if (outer && params[index] && outer.loc !== targetOf(params[index]).loc) ejected.cast(arg, "any");
  });
  if (inner.typeParameters) {
    const { typeArguments, typeParameters } = ejected.parse<t.CallExpression>(`f<${typeParameterNames(inner)}>()`);
    Object.assign(call, { typeArguments, typeParameters });
  }
  return true;
}

/** The type of a call that goes through a helper, where it can be written down. */
function resultOf(ejected: Ejected, call: Call, lookUp: Lookup): t.TSType | string | undefined {
  const { tree } = ejected;
  const owner = ejected.ownerAround(call);
  const parent = tree.parentOf(call);
  if (!owner || parent.type === "ExpressionStatement") return undefined;
  const original = ejected.snapshot.originalOf(call) as Call | undefined;
  if (original) return resultOfWritten(ejected, original, owner, parent);

  // The owner's result must not become `any`, if TypeScript infers it.
  const isResult = /^(?:Return|Await|Yield|Conditional|Arrow|AssignmentPattern)/.test(parent.type);
  if (owner.returnType || !isResult || tree.climb(call, (node) => isFunction(node) && node) !== owner) return undefined;
  const inner = [...ejected.inners].find(
    ([fn, each]) => each === owner && holds(owner.body, (node) => lookUp(node) === fn),
  )?.[0];
  if (!inner) return ejected.isAdded(parent) && parent.type === "ReturnStatement" ? "never" : undefined;
  // The owner's parameters cannot see a function in its body.
  if (tree.contains(owner.body, inner) && !tree.contains(owner.body, call)) return undefined;
  const generics = typeParameterNames(inner);
  return `ReturnType<typeof ${ejected.nameOf(inner)}${generics.length > 0 ? `<${generics}>` : ""}>`;
}

function resultOfWritten(
  ejected: Ejected,
  original: Call,
  owner: t.Function,
  parent: t.Node,
): t.TSType | string | undefined {
  const callee = unwrap(original.callee);
  const last = isMember(callee) && !callee.computed ? callee.property : callee;
  const namesakes = [...ejected.owners.keys()].filter(
    (fn) => last.type === "Identifier" && isNamed(ejected, fn, last.name),
  );
  const isPlain = (fn: t.Function): boolean =>
    !!annotatedType(fn.returnType) && !fn.typeParameters && !hasOverloads(ejected, fn);
  const path = original.type === "CallExpression" && pathOf(ejected.compiledFrom(callee) ?? callee);
  if (path && namesakes.length > 0 && namesakes.every(isPlain)) return `ReturnType<typeof ${path}>`;
  // As a result of the function that it calls, it adds nothing to that function's type.
  return parent.type === "ReturnStatement" && !owner.returnType && namesakes.includes(owner) ? "never" : undefined;
}

function isNamed({ tree }: Ejected, fn: t.Function, name: string): boolean {
  return [fn, tree.parentOf(fn)].some((node) =>
    isIdentifierNamed("key" in node ? node.key : "id" in node ? node.id : null, name),
  );
}

/** An expression as `typeof` takes it in a type. */
function pathOf(node: t.Node): string | undefined {
  if (node.type === "Identifier") return node.name.includes("#") ? undefined : node.name;
  if (node.type === "ThisExpression") return "this";
  if (node.type !== "MemberExpression" || node.computed || node.property.type !== "Identifier") return undefined;
  const object = pathOf(node.object);
  return object && `${object}.${node.property.name}`;
}
