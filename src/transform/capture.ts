import type * as t from "@babel/types";
import { isStaticMember, keyOf, nameOfKey } from "../analysis/keys";
import { isCoverageHint } from "../ast/comments";
import type { Method } from "../ast/nodes";
import { diagnose } from "../errors";
import type { Capture } from "../plan/model";
import { runFirstInClass } from "./classes";
import { moveComments } from "./comments";
import type { FunctionContext } from "./context";
import { insertHoisted, saveComputedKey, wrapKeepingName } from "./scoping";

/** What to do with a function object. Each is given code that evaluates to it. */
export interface Recorder {
  /** `false` if a function that cannot be reached may go unrecorded. */
  isNeeded: boolean;
  /** Evaluates to the function too. */
  expression(fn: t.Expression): t.Expression;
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
      return wrapKeepingName(context, fn, (named) => recorder.expression(named));
    case "declaration":
      return captureDeclaration(context, fn as t.FunctionDeclaration, recorder);
    case "decorator":
      return captureByDecorator(context, fn as Method, recorder);
    case "class":
      return captureClassMethod(context, fn as Method, capture.rivals, recorder);
    case "object":
      return captureObjectMethod(context, fn as t.ObjectMethod, capture.rivals, recorder);
  }
}

function captureDeclaration(context: FunctionContext, fn: t.FunctionDeclaration, recorder: Recorder): void {
  const { types, template, build, names } = context;
  const statements: t.Statement[] = [];
  if (!fn.id) {
    fn.id = types.identifier(names.inFile("default"));
    statements.push(
      template.statement`${build.global("Object")}.defineProperty(${fn.id.name}, "name", { value: "default" });`(),
    );
  }
  insertHoisted(context, fn, [...statements, recorder.statement(types.identifier(fn.id.name))]);
}

/** The innermost decorator sees the function first: as its value, or under legacy decorators in its descriptor. */
function captureByDecorator({ tree, types, template }: FunctionContext, method: Method, recorder: Recorder): void {
  const statement = recorder.statement(template.expression`descriptor ? descriptor.value : value`());
  const decorator = template.expression`(value, key, descriptor) => { ${statement} }`();
  method.decorators = [...(method.decorators ?? []), types.decorator(decorator)];
  tree.adopt(method);
}

/** `object.m`, or for a computed key `object[_key]`. */
function memberReader(context: FunctionContext, method: Method): (object: t.Expression) => t.Expression {
  const { types, build } = context;
  const key = keyOf(method);
  if (key?.startsWith(".")) return (object) => build.member(object, nameOfKey(key));
  if (key) return (object) => types.memberExpression(object, types.privateName(types.identifier(key.slice(1))));
  const { name } = saveComputedKey(context, method);
  return (object) => types.memberExpression(object, types.identifier(name), true);
}

function captureClassMethod(context: FunctionContext, method: Method, rivals: t.Node[], recorder: Recorder): void {
  const { tree, types, build } = context;
  const key = keyOf(method);
  if (rivals.some((rival) => keyOf(rival) !== undefined)) return;
  // Only an instance has a private method that is not static.
  const isOnInstance = method.type === "ClassPrivateMethod" && !method.static;
  const self = types.thisExpression();
  const holder = isStaticMember(method) || isOnInstance ? self : build.member(self, "prototype");
  let recording = recorder.expression(memberReader(context, method)(holder));
  for (const rival of key?.startsWith(".") ? rivals : []) {
    const differs = types.binaryExpression(
      "!==",
      saveComputedKey(context, rival),
      types.stringLiteral(nameOfKey(key!)),
    );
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
    const recording = recorder.expression(memberReader(context, method)(types.identifier("object")));
    return tree.replace(object, template.expression`(object => (${recording}, object))(${object})`());
  }

  const plain = keyOf(method);
  const value = memberReader(context, method)(types.objectExpression([method])) as t.MemberExpression;
  const [key, isComputed] = plain ? build.key(nameOfKey(plain)) : [method.key, true];
  if (!plain) method.key = { ...value.property } as t.Identifier;
  const property = types.objectProperty(key, recorder.expression(value), isComputed);
  moveComments(method, property);
  // Coverage tools look for it on the function. It is printed once, where it is first met.
  method.leadingComments = property.leadingComments?.filter(isCoverageHint);
  tree.replace(method, property);
}
