import type * as t from "@babel/types";
import { keyOf, nameOfKey } from "../../analysis/keys";
import type { FunctionContext } from "../context";
import { functionSet, ownFunction } from "../definitions/records";
import { needsAdapter, ownThis, selfEntry } from "../shapes/entries";
import type { Incoming } from "../shapes/incoming";

/*
 * `child.m(…)` is a self-call if `child.m` was made from this source. If it is this very function object, the call
 * goes to the inner function. One from another closure is entered through its wrapper, with the token first.
 */

/** An argument that only this file's code can pass. It marks a call that may set plain private parameters. */
export function token({ helpers, template }: FunctionContext): t.Identifier {
  return helpers.function("token", undefined, () => template.expression`function () {}`());
}

/**
 * What `call` is to call in place of `method`. Anything that is not this function is handed back. With `isApplied`, the
 * result goes straight to `Reflect.apply`, whose own error for a missing method would not name it.
 */
export function resolved(
  context: FunctionContext,
  call: t.Node,
  method: t.Expression,
  isApplied: boolean,
): t.Expression {
  const { plan, types, template, build, helpers, argumentsForOthers } = context;
  const original = argumentsForOthers.get(call);
  if (!original || plan.dispatch!.startsWith("privateKey")) return resolveMethod(context, method, isApplied);
  // The call's own arguments are the forwarded ones, which only a self-call may get.
  const helper = helpers.function("forwardOnlyToSelf", undefined, () =>
    template.expression`function (method, resolve, original) {
      "use strict";
      const found = resolve(method);
      if (found !== method || typeof method !== "function") return found;
      return function () { return ${build.global("Reflect")}.apply(method, this, original); };
    }`(),
  );
  const name = context.localName("method");
  const resolve = template.expression`${name} => ${resolveMethod(context, types.identifier(name), isApplied)}`();
  return types.callExpression(helper, [method, resolve, { ...original }]);
}

function resolveMethod(context: FunctionContext, method: t.Expression, isApplied: boolean): t.Expression {
  const { plan, types, helpers, baseName, id } = context;
  // Reading a private method checks that the receiver has it.
  if (plan.dispatch === "privateKey") return types.sequenceExpression([method, selfEntry(context)]);
  const extra: t.Expression[] = [];
  if (plan.dispatch === "onlyFunction") extra.push(selfEntry(context));
  if (plan.dispatch === "ownThenSet") extra.push(selfEntry(context), id("own"));
  return types.callExpression(
    helpers.function(baseName + (isApplied ? "Resolve" : "Find"), plan, () => resolver(context, isApplied)),
    [method, ...extra],
  );
}

/**
 * `method` if it is a function, and otherwise one that throws. The error has to wait until the arguments are evaluated.
 */
function callable({ plan, template, types, build }: FunctionContext): t.Expression {
  const keys = plan.calls.self.flatMap(({ kind, callee }) => (kind === "receiver" ? nameOfKey(keyOf(callee)!) : []));
  const message = types.stringLiteral(`${[...new Set(keys)].join(" or ")} is not a function`);
  return template.expression`
    typeof method === "function" ? method : () => { throw new ${build.global("TypeError")}(${message}); }
  `();
}

function resolver(context: FunctionContext, isApplied: boolean): t.Expression {
  const { plan, template, build } = context;
  const other = isApplied ? callable(context) : "method";
  if (plan.dispatch === "onlyFunction")
    return template.expression`function (method, inner) { return method === ${ownFunction(context)} ? inner : ${other}; }`();
  const withToken = template.expression`
    function (...args) { return ${build.global("Reflect")}.apply(method, this, [${token(context)}, ...args]); }
  `();
  if (plan.dispatch === "privateKeyAndToken") return template.expression`function (method) { return ${withToken}; }`();
  const fromSet = template.expression`${functionSet(context)}.has(method) ? ${withToken} : ${other}`();
  return plan.dispatch === "ownThenSet"
    ? template.expression`function (method, inner, own) { return method === own ? inner : ${fromSet}; }`()
    : template.expression`function (method) { return ${fromSet}; }`();
}

/**
 * For `setAndToken`, a helper to call in place of `Reflect.apply`. It adds the token without the closure that
 * `resolved` makes.
 */
export function applier(context: FunctionContext): t.Identifier | undefined {
  const { plan, template, build, helpers, baseName } = context;
  if (plan.dispatch !== "setAndToken") return undefined;
  return helpers.function(`${baseName}Apply`, plan, () =>
    template.expression`function (method, receiver, args) {
      if (${functionSet(context)}.has(method)) return ${token(context)}.call.call(method, receiver, ${token(context)}, ...args);
      return ${build.global("Reflect")}.apply(${callable(context)}, receiver, args);
    }`(),
  );
}

/** The wrapper's result: a self-call if the first argument is the token, and otherwise the call `outside`. */
export function callByToken(context: FunctionContext, incoming: Incoming, outside: t.Expression): t.Expression {
  const { plan, template, build } = context;
  const { publicParams, positionalParams } = plan.owner;
  const args = [...publicParams, ...positionalParams].map((_, index) => incoming.at(index + 1));
  const self = needsAdapter(context)
    ? template.expression`${selfEntry(context)}.apply(${ownThis(context) || build.undefined()}, [].slice.call(arguments, 1))`()
    : build.call(selfEntry(context), ownThis(context), args);
  return template.expression`${incoming.at(0)} === ${token(context)} ? ${self} : ${outside}`();
}
