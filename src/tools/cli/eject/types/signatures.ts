// The parameters and results of the functions that the compiler has added or changed.
import type * as t from "@babel/types";
import { walkOwnCode } from "../../../../analysis/declarations";
import { keyOf } from "../../../../analysis/keys";
import { isCall, isFunction, isIdentifierNamed, isMember, patternNames, statementsOf } from "../../../../ast/nodes";
import { copyTree, walk } from "../../../../ast/tree";
import { annotatedPartOf, annotatedType, type Ejected, holds, targetOf, type Written } from "./ejected";

export function typeSignatures(ejected: Ejected): void {
  const functions = ejected.tree.nodes.filter(isFunction);
  for (const fn of functions) {
    const owner = ejected.inners.get(fn);
    if (owner) typeInner(ejected, fn, owner);
    else if (ejected.owners.has(fn)) typeOwner(ejected, fn);
    else if (ejected.isAdded(fn)) typeHelper(ejected, fn);
  }
}

export function hasOverloads({ tree }: Ejected, fn: t.Function): boolean {
  const parent = tree.parentOf(fn);
  if (parent.type === "ClassBody")
    return parent.body.some((each) => each.type === "TSDeclareMethod" && keyOf(each) === keyOf(fn));
  return (
    fn.type === "FunctionDeclaration" &&
    (statementsOf(parent) ?? statementsOf(tree.parentOf(parent)) ?? []).some((statement) => {
      const sibling = ("declaration" in statement && statement.declaration) || statement;
      return sibling.type === "TSDeclareFunction" && sibling.id?.name === fn.id?.name;
    })
  );
}

function typeOwner(ejected: Ejected, owner: t.Function): void {
  typeParameters(ejected, owner);
  hideAddedRest(ejected, owner);
  if (!owner.returnType && lostCircularResult(ejected, owner)) owner.returnType = anyResultOf(ejected, owner);
  // A method loses the types that its object gave it in an object of its own, and `this` has none in its parameters.
  const needsThisEarly = owner.params.some((param) =>
    holds(param, (node) => node.type === "ThisExpression" && !node.loc),
  );
  if (owner.type !== "ObjectMethod" || !(needsThisEarly || ejected.isAdded(ejected.tree.parentOf(owner)))) return;
  for (const param of owner.params) {
    const isTyped = annotatedPartOf(param).typeAnnotation || param.type === "AssignmentPattern";
    if (!isTyped) ejected.loosened.add(targetOf(typeAdded(ejected, param, false)));
  }
  if (isIdentifierNamed(owner.params[0], "this")) return;
  addThisParameter(ejected, owner, "any");
  walk(owner, (node) => void (node.type === "ThisExpression" && ejected.loosened.add(node)));
}

const anyResultOf = (ejected: Ejected, fn: t.Function): t.TSTypeAnnotation =>
  ejected.annotation(fn.async && !fn.generator ? "Promise<any>" : "any");

/** An arrow gains a rest parameter to see its arguments. Its callers must still be told when they pass too many. */
function hideAddedRest(ejected: Ejected, owner: t.Function): void {
  const rest = owner.params.at(-1);
  if (rest?.type !== "RestElement" || !ejected.isAddedName(rest.argument) || rest.argument.loc) return;
  const { name } = rest.argument;
  const uses = ejected.tree.nodes.filter((node) => isIdentifierNamed(node, name) && node !== rest.argument);
  rest.typeAnnotation = ejected.annotation("[]");
  for (const use of uses) {
    if (isMember(ejected.tree.parentOf(use)) && ejected.ownerAround(use) === owner) ejected.cast(use, "any");
  }
}

/**
 * Without `noImplicitAny`, a result that is inferred from itself is `any`, and callers may rely on that. It would get
 * a narrower type once the calls have become jumps. TypeScript leaves a bare `return f()` out of the inference.
 */
function lostCircularResult(ejected: Ejected, owner: t.Function): boolean {
  const isJump = (node: t.Node): boolean => isCall(node) && !ejected.compiledFrom(node);
  const isLeftOut = (node: t.Node): boolean =>
    node.type === "AwaitExpression" ? isLeftOut(node.argument) : isCall(node) && node.callee.type === "Identifier";
  const { body } = ejected.owners.get(owner)!;
  const results: t.Node[] = body.type === "BlockStatement" ? [] : [body];
  walkOwnCode(body, (node) => {
    if (node.type === "ReturnStatement" && node.argument && !isLeftOut(node.argument)) results.push(node.argument);
    if (node.type === "YieldExpression" && node.delegate) results.push(node);
  });
  return results.some((result) => holds(result, isJump));
}

/** Whether the owner's self-calls had their type from a declaration around it, which the inner function lacks. */
function dependsOnItself(ejected: Ejected, inner: t.Function, owner: t.Function): boolean {
  const { tree } = ejected;
  const holder = tree.parentOf(owner);
  const isInferred = holder.type === "VariableDeclarator" && !(holder.id as t.Identifier).typeAnnotation;
  if (owner.returnType || isInferred || !isTypedByContext(ejected, owner)) return false;
  return holds(inner.body, (node) => {
    const isSelfCall = isCall(node) && holds(node.callee, (part) => isIdentifierNamed(part, ejected.nameOf(inner)!));
    return isSelfCall && tree.parentOf(node).type !== "ExpressionStatement";
  });
}

/** The inner function stands for the owner in its self-calls, so it takes over the owner's signature. */
function typeInner(ejected: Ejected, inner: t.Function, owner: t.Function): void {
  if (owner.typeParameters) inner.typeParameters = copyTree(owner.typeParameters);
  typeParameters(ejected, inner);
  const result = annotatedType(owner.returnType);
  // A self-call may have relied on the result of one overload.
  if (hasOverloads(ejected, owner) || dependsOnItself(ejected, inner, owner)) {
    inner.returnType = anyResultOf(ejected, inner);
    ejected.loosened.add(ejected.types.identifier(ejected.nameOf(inner)!));
  } else if (result?.type === "TSTypePredicate") {
    const { parameterName: subject, asserts } = result;
    const isAtHand =
      subject.type === "Identifier" && inner.params.some((each) => isIdentifierNamed(each, subject.name));
    const isCallable = !asserts || inner.type === "FunctionDeclaration";
    inner.returnType = ejected.annotation(isAtHand && isCallable ? result : asserts ? "void" : "boolean");
  } else if (result) inner.returnType = ejected.annotation(result);
  ejected.tree.adopt(inner);
  if (inner.type !== "ArrowFunctionExpression") typeThis(ejected, inner, owner);
}

/** Names, just before the inner function, a type that can only be written in the owner. */
function alias(ejected: Ejected, inner: t.Function, hint: string, type: string): string {
  const { tree, types } = ejected;
  if (!tree.contains(ejected.inners.get(inner)!.body, inner)) return "any";
  const name = `${ejected.nameOf(inner)}_${hint}`;
  const statement = tree.climb(inner, (parent, child) => statementsOf(parent) && child)!;
  tree.insertBefore(statement, [types.tsTypeAliasDeclaration(types.identifier(name), null, ejected.type(type))]);
  return name;
}

/** The uses of a function's own `this`, as a value or a type. */
function usesOfThis(fn: t.Function): t.Node[] {
  const uses: t.Node[] = [];
  walk(fn, (node) => {
    if (node.type === "ThisExpression" || node.type === "TSThisType") uses.push(node);
    return node === fn || node.type === "ArrowFunctionExpression" || !(isFunction(node) || node.type === "ClassBody");
  });
  return uses;
}

function addThisParameter(ejected: Ejected, fn: t.Function, type: string): void {
  fn.params.unshift({ ...ejected.types.identifier("this"), typeAnnotation: ejected.annotation(type) });
}

function typeThis(ejected: Ejected, inner: t.Function, owner: t.Function): void {
  const uses = usesOfThis(inner);
  if (uses.length === 0) return;
  const name = alias(ejected, inner, "this", "typeof this");
  for (const use of uses) if (use.type === "TSThisType") ejected.tree.replace(use, ejected.type(name));
  if (uses.some(({ type }) => type === "ThisExpression")) addThisParameter(ejected, inner, name);
  ejected.tree.adopt(owner);
}

/** Gives back the types and the optionality that parameters lost when the compiler moved their defaults. */
function typeParameters(ejected: Ejected, fn: t.Function): void {
  let followsOptional = false;
  fn.params = fn.params.map((param, index) => {
    const written = ejected.writtenAt(targetOf(param));
    const typed = written
      ? typeWritten(ejected, fn, index, written, followsOptional)
      : typeAdded(ejected, param, followsOptional || ejected.owners.has(fn));
    followsOptional ||= typed.type === "AssignmentPattern" || !!(typed as t.Identifier).optional;
    return typed as t.Identifier;
  });
  ejected.tree.adopt(fn);
}

function typeAdded(ejected: Ejected, param: t.Node, isOptional: boolean): t.Node {
  annotatedPartOf(param).typeAnnotation ??= ejected.annotation(
    param.type === "RestElement" && param.argument.type === "Identifier" ? "any[]" : "any",
  );
  if (param.type === "Identifier" && isOptional) param.optional = true;
  return param;
}

function typeWritten(
  ejected: Ejected,
  fn: t.Function,
  index: number,
  written: Written,
  followsOptional: boolean,
): t.Node {
  const param = fn.params[index];
  const [target, annotated] = [targetOf(param), annotatedPartOf(param)];
  const isOwner = fn === written.owner;
  if (param.type === "AssignmentPattern" && param.right.loc) return param;
  if (isIdentifierNamed(param, "this") || (isOwner && !written.value && !ejected.isAddedName(target))) return param;

  const hint = written.type || !written.value ? undefined : defaultForItsType(ejected, fn, index, written);
  if (written.type) annotated.typeAnnotation ??= ejected.annotation(written.type);
  else if (!hint && target.type === "Identifier" && !(isOwner && !written.value && isTypedByContext(ejected, fn))) {
    const outer = written.owner.params.map(targetOf).find(({ loc }) => loc === target.loc);
    // The owner's own parameter may have its type from the place where the owner stands.
    if (
      ejected.inners.has(fn) &&
      outer?.type === "Identifier" &&
      !written.value &&
      isTypedByContext(ejected, written.owner)
    ) {
      annotated.typeAnnotation = ejected.annotation(alias(ejected, fn, outer.name, `typeof ${outer.name}`));
    } else ejected.loosened.add(targetOf(typeAdded(ejected, param, false)));
  } else if (!hint && !isOwner) typeAdded(ejected, param, false);

  if (param.type === "RestElement") return param;
  if (written.isOptional && target.type === "Identifier") return Object.assign(target, { optional: true });
  // A call may leave out a private parameter, and an optional parameter cannot precede a required one.
  const isPrivate = !written.owner.params.some((each) => targetOf(each).loc === target.loc);
  const needsDefault = written.value ? !isAlwaysPassed(written, isPrivate) || !!hint : isPrivate;
  const mustFollow =
    followsOptional && !isOwner && fn.params.slice(0, index).some((each) => (each as t.Identifier).optional);
  if (!needsDefault && !mustFollow) return param;
  return ejected.types.assignmentPattern(target as t.Identifier, hint ?? ejected.nothing());
}

/** Whether the compiler has moved a private parameter's default to the owner's call of the inner function. */
function isAlwaysPassed({ owner, value }: Written, isPrivate: boolean): boolean {
  return isPrivate && holds(owner, (node) => isCall(node) && !node.loc && node.arguments.includes(value!));
}

const isTypedByContext = ({ owners }: Ejected, owner: t.Function): boolean =>
  !/Declaration|^Class/.test(owners.get(owner)!.type);

/** A default that gives a parameter the type that it had, and is never evaluated. None if it cannot stand there. */
function defaultForItsType(
  ejected: Ejected,
  fn: t.Function,
  index: number,
  written: Written,
): t.Expression | undefined {
  const { types } = ejected;
  const value = written.value!;
  const unavailable = new Set<string>(["arguments"]);
  walk(written.owner, (node) => {
    if (node.type === "Identifier" && ejected.writtenAt(node)?.isStatic === false) unavailable.add(node.name);
  });
  for (const { name } of ejected.owners.get(written.owner)!.params.flatMap(patternNames)) unavailable.add(name);
  for (const [inner, owner] of ejected.inners) if (owner === written.owner) unavailable.add(ejected.nameOf(inner)!);
  for (const { name } of fn.params.slice(0, index).flatMap(patternNames)) unavailable.delete(name);
  const hasEnvironment = fn === written.owner || fn.type === "ArrowFunctionExpression";
  const isOutOfPlace = (node: t.Node): boolean =>
    node.type === "Identifier"
      ? unavailable.has(node.name)
      : node.type === "ThisExpression"
        ? !hasEnvironment && usesOfThis(fn).length === 0
        : node.type === "Super" && !hasEnvironment;
  if (holds(value, isOutOfPlace)) return undefined;
  return types.conditionalExpression(types.booleanLiteral(false), copyTree(value), ejected.nothing());
}

/**
 * A helper takes and returns anything. One that is wrapped around the user's function must keep that function's type.
 */
function typeHelper(ejected: Ejected, fn: t.Function): void {
  const { tree } = ejected;
  const parent = tree.parentOf(fn);
  // A function that is called on the spot has the types of its arguments.
  if (isCall(parent) && parent.callee === fn) return;
  const name = ejected.nameOf(fn);
  const wrapsOwner = (node: t.Node): boolean =>
    isCall(node) &&
    isIdentifierNamed(node.callee, name!) &&
    holds(node, (part) => isFunction(part) && ejected.owners.has(part));
  const [only] = fn.params;
  if (name && fn.params.length === 1 && only.type === "Identifier" && tree.nodes.some(wrapsOwner)) {
    const { typeParameters, params, returnType } = ejected.parse<t.FunctionExpression>(
      `function <T extends object>(${only.name}: T): T {}`,
    );
    Object.assign(fn, { typeParameters, params, returnType });
  } else {
    if (fn.params.some((param) => ejected.writtenAt(targetOf(param)))) typeParameters(ejected, fn);
    else for (const param of fn.params) typeAdded(ejected, param, !(fn.type === "ObjectMethod" && fn.kind === "set"));
    if (name && !fn.async) fn.returnType = ejected.annotation("any");
  }
  if (fn.type !== "ArrowFunctionExpression" && usesOfThis(fn).length > 0) addThisParameter(ejected, fn, "any");
  tree.adopt(fn);
}
