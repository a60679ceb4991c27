import type * as t from "@babel/types";
import type { FunctionContext } from "../context";

/*
 * The helpers that read and write the slot through which offers travel. Code from other releases shares it, so its
 * key and layout cannot change: see docs/shared-slot.md.
 */

/** The variable that holds the slot. Each protected function sets it, through `fetchToken`, before its body runs. */
export function slot({ helpers }: FunctionContext): t.Identifier {
  return helpers.variable("slot", undefined);
}

/**
 * `(names, callee, text)` returns a function to call in place of `callee`. That drops the token from the end of its
 * arguments, and offers the rest for as long as its call of `callee` lasts.
 */
export function throughSlot(context: FunctionContext): t.Identifier {
  const { helpers, template, build } = context;
  const current = (): t.Expression => build.member(slot(context), "offer");
  // An outer offer that is taken stays taken until this call is over, so the chain can skip it and stay short.
  return helpers.function("throughSlot", undefined, () =>
    template.expression`function (names, callee, text) {
      "use strict";
      return function _offering(...args) {
        if (typeof callee !== "function") throw new ${build.global("TypeError")}(text + " is not a function");
        args.pop();
        const previous = ${current()};
        const outer = previous && previous.isTaken ? previous.outer : previous;
        const offer = ${current()} = { names, args, outer, isTaken: false, isOver: false };
        try {
          return ${build.global("Reflect")}.apply(callee, this, args);
        } finally {
          ${current()} = previous;
          offer.isOver = true;
        }
      };
    }`(),
  );
}

/**
 * `(names, args)` finds the innermost open offer that fits, and marks it taken. An arrow cannot tell a missing argument
 * from `undefined`, so for one with `paddedLength` public parameters, `args` of that length fit a shorter offer too.
 */
export function take(context: FunctionContext, paddedLength: number | undefined): t.Identifier {
  const { helpers, types, template, build } = context;
  return helpers.function("take", paddedLength, () => {
    let fitsLength = template.expression`offer.args.length === args.length`();
    if (paddedLength) {
      const isPadded = template.expression`args.length === ${types.numericLiteral(paddedLength)}`();
      fitsLength = template.expression`${isPadded} ? offer.args.length <= args.length : ${fitsLength}`();
    }
    return template.expression`function (names, args) {
      for (let offer = ${slot(context)}.offer; offer; offer = offer.outer) {
        if (!offer.isTaken && ${fitsLength}
          && args.every((arg, i) => ${build.global("Object")}.is(arg, offer.args[i]))
          && names.some((name) => offer.names.includes(name))) {
          offer.isTaken = true;
          return offer;
        }
      }
    }`();
  });
}

/**
 * `(offer, generator)` is for a generator that has taken `offer` and is run before the offering call has returned. It
 * marks the offer as taken during each step, so that the calls in the body do not see it.
 */
export function hideFrom({ helpers, template }: FunctionContext): t.Identifier {
  return helpers.function("hideFrom", undefined, () =>
    template.expression`function (offer, generator) {
      if (!offer || offer.isOver) return generator;
      ["next", "throw", "return"].forEach((key) => {
        const step = generator[key];
        generator[key] = (value) => {
          const wasTaken = offer.isTaken;
          offer.isTaken = true;
          try {
            return step.call(generator, value);
          } finally {
            offer.isTaken = wasTaken;
          }
        };
      });
      return generator;
    }`(),
  );
}
