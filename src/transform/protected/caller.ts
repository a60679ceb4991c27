import type * as t from "@babel/types";
import type { Invocation } from "../../analysis/invocations";
import type { Offer } from "../../plan/model";
import { argumentList, listHelper } from "../calls/argument-lists";
import type { CallParts } from "../calls/optional-chains";
import type { FunctionContext } from "../context";
import { capitalised } from "../emit/generated-names";
import { throughSlot } from "./slot";
import { sharedToken } from "./token";

/*
 * The caller's side of an offer. The call always ends its arguments with the token, and a helper picks the callee: the
 * function itself if it is marked, and otherwise a function that goes through the slot. The helper has returned by the
 * time of the call, so a direct offer adds no frame to the stack.
 */

/** What to call in place of `callee`. `form` is "call" or "apply" if `callee` is a member with that key. */
export function offeredCallee(
  context: FunctionContext,
  { names, isTokenFetched, fewestArguments, calleeText }: Offer,
  form: Invocation["form"],
  callee: t.Expression,
): t.Expression {
  const { types } = context;
  let picker = directOrThroughSlot(context, names, isTokenFetched);
  if (fewestArguments) picker = onlyIfLongEnough(context, picker, fewestArguments);
  if (form === "call" || form === "apply") picker = pastCallAndApply(context, picker);
  return types.callExpression(picker, [callee, types.stringLiteral(calleeText)]);
}

export function withToken(context: FunctionContext, { names }: Offer, args: CallParts["args"]): CallParts["args"] {
  // A lone spread may be of an array-like, which Babel's loose mode would not open beside another argument.
  const isLoneSpread = args.length === 1 && args[0].type === "SpreadElement";
  const written = isLoneSpread ? [context.types.spreadElement(argumentList(context, args))] : args;
  return [...written, sharedToken(context, names)];
}

function directOrThroughSlot(context: FunctionContext, names: string[], isTokenFetched: boolean): t.Identifier {
  const { helpers, template, build } = context;
  return helpers.function(`offer${capitalised(names[0].slice(1))}`, `${names} ${isTokenFetched}`, () => {
    let result = template.expression`${throughSlot(context)}(${build.strings(names)}, callee, text)`();
    if (isTokenFetched) result = template.expression`${sharedToken(context, names)}.has(callee) ? callee : ${result}`();
    return template.expression`function (callee, text) { return ${result}; }`();
  });
}

/** Makes an ordinary call, with no offer, unless there are `count` arguments before the token. */
function onlyIfLongEnough(context: FunctionContext, { name }: t.Identifier, count: number): t.Identifier {
  const { helpers, types, template, build } = context;
  return helpers.function("offerIfLonger", `${name} ${count}`, () =>
    template.expression`function (callee, text) {
      "use strict";
      return function _offering(...args) {
        const isOrdinary = args.length <= ${types.numericLiteral(count)} && typeof callee === "function";
        if (isOrdinary) args.pop();
        return ${build.global("Reflect")}.apply(isOrdinary ? callee : ${name}(callee, text), this, args);
      };
    }`(),
  );
}

/**
 * `f.call(x, a)` offers `a` to `f`, and not `x, a` to `call`, if this is the built-in `call`. The built-in `call` and
 * `apply`, of any realm, are known by being their own `call` or `apply`.
 */
function pastCallAndApply(context: FunctionContext, { name }: t.Identifier): t.Identifier {
  const { helpers, template, build } = context;
  return helpers.function("offerThrough", name, () =>
    template.expression`function (callee, text) {
      "use strict";
      if (!callee || (callee !== callee.call && callee !== callee.apply)) return ${name}(callee, text);
      return function _offering(...args) {
        const token = args.pop();
        const list = ${build.global("Reflect")}.apply(callee, ${listHelper(context)}, args);
        list.push(token);
        return ${build.global("Reflect")}.apply(${name}(this, text), args[0], list);
      };
    }`(),
  );
}
