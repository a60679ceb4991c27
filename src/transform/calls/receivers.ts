import type * as t from "@babel/types";
import { keyOf, nameOfKey } from "../../analysis/keys";
import type { FunctionContext } from "../context";
import { isRecorded, token } from "../definitions/records";
import { needsAdapter, ownThis, selfEntry } from "../shapes/entries";
import type { Incoming } from "../shapes/incoming";

/*
 * `child.m(…)` is a self-call if `child.m` was made from this source. If it is this very function object, the call
 * goes to the inner function. One from another closure is entered through its wrapper, with the token first.
 */

/**
 * What to call in place of `method`. Anything that is not this function is handed back. With `isApplied`, the result goes
 * straight to `Reflect.apply`, whose own error for a missing method would not name it.
 */
export function resolved(context: FunctionContext, method: t.Expression, isApplied: boolean): t.Expression {
  const { plan, types, helpers, baseName, id } = context;
  const { recognises, usesToken, remembersOwn } = plan.dispatch!;
  // Reading a private method checks the brand.
  if (recognises === "private" && !usesToken) return types.sequenceExpression([method, selfEntry(context)]);
  const extra = remembersOwn ? [selfEntry(context), id("own")] : usesToken ? [] : [selfEntry(context)];
  return types.callExpression(
    helpers.function(baseName + (isApplied ? "Resolve" : "Find"), plan, () => resolver(context, isApplied)),
    [method, ...extra],
  );
}

/** `method` if it is a function, and otherwise one that throws. The error has to wait until the arguments are evaluated. */
function callable({ plan, template, types, build }: FunctionContext): t.Expression {
  const keys = plan.calls.self.flatMap(({ kind, callee }) => (kind === "receiver" ? nameOfKey(keyOf(callee)!) : []));
  const message = types.stringLiteral(`${[...new Set(keys)].join(" or ")} is not a function`);
  return template.expression`
    typeof method === "function" ? method : () => { throw new ${build.global("TypeError")}(${message}); }
  `();
}

function resolver(context: FunctionContext, isApplied: boolean): t.Expression {
  const { plan, template, build } = context;
  const { recognises, usesToken, remembersOwn } = plan.dispatch!;
  const other = isApplied ? callable(context) : "method";
  if (!usesToken)
    return template.expression`function (method, inner) { return ${isRecorded(context, "method")} ? inner : ${other}; }`();
  let result = template.expression`
    function (...args) { return ${build.global("Reflect")}.apply(method, this, [${token(context)}, ...args]); }
  `();
  if (recognises === "set") result = template.expression`${isRecorded(context, "method")} ? ${result} : ${other}`();
  return remembersOwn
    ? template.expression`function (method, inner, own) { return method === own ? inner : ${result}; }`()
    : template.expression`function (method) { return ${result}; }`();
}

/** Where each call needs the token, a stand-in for `Reflect.apply` that adds it without making a closure. */
export function applier(context: FunctionContext): t.Identifier | undefined {
  const { plan, template, build, helpers, baseName } = context;
  if (plan.dispatch!.recognises !== "set" || plan.dispatch!.remembersOwn) return undefined;
  return helpers.function(`${baseName}Apply`, plan, () =>
    template.expression`function (method, receiver, args) {
      if (${isRecorded(context, "method")}) return ${token(context)}.call.call(method, receiver, ${token(context)}, ...args);
      return ${build.global("Reflect")}.apply(${callable(context)}, receiver, args);
    }`(),
  );
}

/** The wrapper's choice between a call with the token and an `outside` one. */
export function acceptToken(context: FunctionContext, incoming: Incoming, outside: t.Expression): t.Expression {
  const { plan, template, build } = context;
  const { publicParams, privateParams } = plan.owner;
  const args = [...publicParams, ...privateParams].map((_, index) => incoming.at(index + 1));
  const self = needsAdapter(context)
    ? template.expression`${selfEntry(context)}.apply(${ownThis(context) || build.undefined()}, [].slice.call(arguments, 1))`()
    : build.call(selfEntry(context), ownThis(context), args);
  return template.expression`${incoming.at(0)} === ${token(context)} ? ${self} : ${outside}`();
}
