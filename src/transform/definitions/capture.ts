import type * as t from "@babel/types";
import { isStaticMember, keyOf, nameOfKey } from "../../analysis/keys";
import { isCoverageHint } from "../../ast/comments";
import type { Method } from "../../ast/nodes";
import { diagnose } from "../../messages/errors";
import type { Capture } from "../../plan/model";
import { holderOf, withExportAndLabels } from "../../plan/placement";
import type { FunctionContext } from "../context";
import { moveComments } from "../emit/comments";
import { classItself, runFirstInClass } from "./classes";
import { bindAround, nameBeside, saveComputedKey, wrapKeepingName } from "./scoping";

/**
 * Builds the code that records a function object. Each method is given an expression that evaluates to that function.
 */
export interface Recorder {
  /** Whether it is an error if the function cannot be recorded. For `inject` alone it is not. */
  isNeeded: boolean;
  /** Records the function, and evaluates to it. */
  expression(fn: t.Expression): t.Expression;
  /** The same where the result is the only way to the function, so that a bundler may drop both together. */
  value(fn: t.Expression): t.Expression;
  statement(fn: t.Expression): t.Statement;
}

/** Hands each function object to `recorder` as it is defined, before any other code can see it. */
export function captureFunction(context: FunctionContext, capture: Capture, recorder: Recorder): void {
  const { plan, tree, types, build } = context;
  const { node: fn, identity } = plan.owner;
  switch (capture.from) {
    case "statement": {
      const holder = types.identifier(capture.holder);
      const object = capture.isOnPrototype ? build.member(holder, "prototype") : holder;
      return tree.insertAfter(
        capture.statement,
        recorder.statement(build.member(object, nameOfKey(identity.keys[0].key))),
      );
    }
    case "expression":
      return wrapKeepingName(context, fn, (named) => recorder.value(named));
    case "declaration":
      return captureDeclaration(context, fn as t.FunctionDeclaration, recorder);
    case "decorator":
      return captureByDecorator(context, fn as Method, recorder);
    case "decoratorOrClass":
      return captureByFirstToRun(context, fn as Method, capture.rivals, recorder);
    case "class":
      return captureClassMethod(context, fn as Method, capture.rivals, recorder);
    case "object":
      return captureObjectMethod(context, fn as t.ObjectMethod, capture.rivals, recorder);
  }
}

function captureDeclaration(context: FunctionContext, fn: t.FunctionDeclaration, recorder: Recorder): void {
  const { tree, types, template, build, names } = context;
  const statement = withExportAndLabels(tree, fn);
  const parent = tree.parentOf(statement);
  if (parent.type === "SwitchCase") {
    // Any case may be skipped, but the first test is always evaluated, in the function's scope. A new array matches nothing.
    const choice = tree.parentOf(parent) as t.SwitchStatement;
    const recording = recorder.expression(types.identifier(fn.id!.name));
    choice.cases.unshift(types.switchCase(types.arrayExpression([recording]), []));
    return tree.adopt(choice);
  }
  const statements: t.Statement[] = [];
  if (!fn.id) {
    fn.id = types.identifier(names.inFile("default"));
    statements.push(
      template.statement`${build.global("Object")}.defineProperty(${fn.id.name}, "name", { value: "default" });`(),
    );
  }
  tree.insertFirstBeside(statement, [...statements, recorder.statement(types.identifier(fn.id.name))]);
}

/** The innermost decorator sees the function first: as its value, or under legacy decorators in its descriptor. */
function captureByDecorator({ tree, types, template }: FunctionContext, method: Method, recorder: Recorder): void {
  const statement = recorder.statement(template.expression`descriptor ? descriptor.value : value`());
  const decorator = template.expression`(value, key, descriptor) => { ${statement} }`();
  method.decorators = [...(method.decorators ?? []), types.decorator(decorator)];
  tree.adopt(method);
}

/** By the time that the second of the two runs, the user's decorators may have replaced the method. */
function captureByFirstToRun(context: FunctionContext, method: Method, rivals: t.Node[], recorder: Recorder): void {
  const { tree, types, template, baseName } = context;
  const holder = holderOf(tree, method);
  const flag = nameBeside(context, holder, `${baseName}IsRecorded`);
  const once: Recorder = {
    ...recorder,
    expression: (fn) => template.expression`${flag} || (${flag} = true, ${recorder.expression(fn)})`(),
    statement: (fn) => types.expressionStatement(once.expression(fn)),
  };
  captureByDecorator(context, method, once);
  captureClassMethod(context, method, rivals, once);
  bindAround(context, holder, [{ id: types.identifier(flag) }]);
}

/** `object.m`, or for a computed key `object[_key]`. */
function readMember(context: FunctionContext, object: t.Expression, method: Method): t.MemberExpression {
  const { types, build } = context;
  const key = keyOf(method);
  if (key?.startsWith(".")) return build.member(object, nameOfKey(key));
  if (key) return types.memberExpression(object, types.privateName(types.identifier(key.slice(1))));
  return types.memberExpression(object, saveComputedKey(context, method), true);
}

function captureClassMethod(context: FunctionContext, method: Method, rivals: t.Node[], recorder: Recorder): void {
  const { tree, types, build } = context;
  if (rivals.some((rival) => keyOf(rival) !== undefined)) return;
  // Only an instance has a private method that is not static.
  const isPrivate = method.type === "ClassPrivateMethod";
  const isOnInstance = isPrivate && !method.static;
  const self = isOnInstance ? types.thisExpression() : classItself(context, holderOf(tree, method) as t.Class);
  const member = readMember(
    context,
    isStaticMember(method) || isPrivate ? self : build.member(self, "prototype"),
    method,
  );
  const key = keyOf(method);
  let recording = recorder.expression(member);
  for (const rival of isPrivate ? [] : rivals) {
    const own = key ? types.stringLiteral(nameOfKey(key)) : ({ ...member.property } as t.Identifier);
    const differs = types.binaryExpression("!==", saveComputedKey(context, rival), own);
    recording = types.logicalExpression("&&", differs, recording);
  }
  runFirstInClass(context, tree.parentOf(method) as t.ClassBody, recording, isOnInstance);
}

function captureObjectMethod(
  context: FunctionContext,
  method: t.ObjectMethod,
  rivals: t.Node[],
  recorder: Recorder,
): void {
  const { plan, tree, types, template, build } = context;
  const object = tree.parentOf(method) as t.ObjectExpression;
  // `super` needs the method to stay in its own object.
  if (plan.owner.environment.super.length > 0) {
    if (rivals.length > 0 && recorder.isNeeded)
      context.fail(diagnose(method.key, "UnsupportedPrivateParam", "overridableSuper"));
    if (rivals.length > 0) return;
    const recording = recorder.expression(readMember(context, types.identifier("object"), method));
    return tree.replace(object, template.expression`(object => (${recording}, object))(${object})`());
  }

  const plain = keyOf(method);
  const value = readMember(context, types.objectExpression([method]), method);
  const [key, isComputed] = plain ? build.key(nameOfKey(plain)) : [method.key, true];
  if (!plain) method.key = { ...value.property } as t.Identifier;
  tree.adopt(method);
  const property = types.objectProperty(key, recorder.value(value), isComputed);
  moveComments(method, property);
  // Coverage tools look for their hints on the function itself. Babel prints a comment that two nodes share only once.
  method.leadingComments = property.leadingComments?.filter(isCoverageHint);
  tree.replace(method, property);
}
