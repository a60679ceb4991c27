import type * as t from "@babel/types";
import { invocationsOf } from "../../analysis/invocations";
import type { Owner } from "../../analysis/model";
import { protectedNamesOf } from "../../analysis/offers";
import type { Offer } from "../../plan/model";
import type { FunctionContext } from "../context";
import { isRecorded, token } from "../definitions/records";
import { capitalised } from "../emit/generated-names";
import { offer, offerThrough } from "./slot";

/** What stands in for `Reflect.apply` in a call that offers, and how it takes the arguments. */
export type Applier = (
  callee: t.Expression,
  receiver: t.Expression,
  args: t.Expression,
) => [t.Expression, t.Expression[]];

/** To be asked before the call is taken apart. */
export function offeringApplier(context: FunctionContext, { node, names, candidates }: Offer): Applier {
  const [{ form }] = invocationsOf(node);
  const text = (): t.StringLiteral => context.types.stringLiteral(context.plan.calls.calleeTexts.get(node)!);
  return (callee, receiver, args) => {
    if (candidates.length > 0) {
      const values = (args as t.ArrayExpression).elements as t.Expression[];
      return [directOffer(context, names, candidates, values.length), [callee, receiver, ...values, text()]];
    }
    const helper = form === "call" || form === "apply" ? offerThrough : offer;
    return [helper(context), [context.build.strings(names), callee, receiver, args, text()]];
  };
}

/** Calls a function that tests for the token of this file with the token, and leaves any other callee to the slot. */
function directOffer(context: FunctionContext, names: string[], candidates: Owner[], count: number): t.Identifier {
  const { helpers, types, template, build } = context;
  const hint = `offerTo${capitalised(context.contextOf(candidates[0]).baseName)}${count}`;
  return helpers.function(hint, candidates, () => {
    const values = (): t.Identifier[] => Array.from({ length: count }, (_, index) => types.identifier(`arg${index}`));
    const tests = candidates.map((owner) => {
      const isPassed = [
        ...owner.publicParams.map(() => true),
        ...protectedNamesOf(owner).map((name) => names.includes(name)),
      ];
      const given = values();
      const args = isPassed.map((passed, index) => (passed && given[index]) || build.undefined());
      return template.statement`
        if (${isRecorded(context.contextOf(owner), "callee")}) 
          return ${build.global("Reflect")}.apply(callee, receiver, ${types.arrayExpression([...args, token(context)])});
      `();
    });
    return template.expression`function (callee, receiver, ${[...values(), types.identifier("text")]}) {
      ${tests}
      return ${offer(context)}(${build.strings(names)}, callee, receiver, ${types.arrayExpression(values())}, text);
    }`();
  });
}
