import type * as t from "@babel/types";
import type { FunctionContext } from "../context";

/*
 * The helpers that read and write the slot through which offers travel. Code from other releases shares it, so its
 * key and layout cannot change: see docs/shared-slot.md.
 */

const SLOT_KEY = "babel-plugin-private-params.offers.v1";

function slot({ helpers, template, types, build }: FunctionContext): t.Identifier {
  return helpers.function("slot", undefined, () => {
    const cached = (): t.Identifier => helpers.variable("offers", undefined);
    return template.expression`function () {
      if (${cached()}) return ${cached()};
      const key = ${build.global("Symbol")}.for(${types.stringLiteral(SLOT_KEY)});
      const realm = ${build.globalObject()};
      return ${cached()} = realm[key] || (realm[key] = { offer: null });
    }`();
  });
}

/** `(names, callee, receiver, args, text)` makes a call, and offers its arguments for as long as it lasts. */
export function offer(context: FunctionContext): t.Identifier {
  const { helpers, template, build } = context;
  // An outer offer that is taken stays taken until this call is over, so the chain can skip it and stay short.
  return helpers.function("offer", undefined, () =>
    template.expression`function (names, callee, receiver, args, text) {
      if (typeof callee !== "function") throw new ${build.global("TypeError")}(text + " is not a function");
      const slot = ${slot(context)}(), previous = slot.offer;
      const outer = previous && previous.isTaken ? previous.outer : previous;
      const offer = slot.offer = { names, args, outer, isTaken: false, isOver: false };
      try {
        return ${build.global("Reflect")}.apply(callee, receiver, args);
      } finally {
        slot.offer = previous;
        offer.isOver = true;
      }
    }`(),
  );
}

/** The same for a callee named `call` or `apply`. The built-in ones, of any realm, are their own `call` and `apply`. */
export function offerThrough(context: FunctionContext): t.Identifier {
  const { helpers, template, build } = context;
  return helpers.function("offerThrough", undefined, () =>
    template.expression`function (names, callee, receiver, args, text) {
      const isBuiltIn = callee && (callee === callee.call || callee === callee.apply);
      if (!isBuiltIn) return ${offer(context)}(names, callee, receiver, args, text);
      return ${offer(context)}(names, receiver, args[0], ${build.global("Reflect")}.apply(callee, (...list) => list, args), text);
    }`(),
  );
}

/**
 * `(names, args, mayBePadded)` finds the innermost open offer that fits, and marks it taken. An arrow cannot tell a
 * missing argument from `undefined`, so its `args` may be padded.
 */
export function take(context: FunctionContext): t.Identifier {
  const { helpers, template, build } = context;
  return helpers.function("take", undefined, () =>
    template.expression`function (names, args, mayBePadded) {
      for (let offer = ${slot(context)}().offer; offer; offer = offer.outer) {
        const missing = args.length - offer.args.length;
        let fits = !offer.isTaken && (missing === 0 || (mayBePadded && missing > 0));
        for (let i = 0; fits && i < args.length; i++) fits = ${build.global("Object")}.is(offer.args[i], args[i]);
        for (let i = 0; fits && i < names.length; i++) {
          if (!offer.names.includes(names[i])) continue;
          offer.isTaken = true;
          return offer;
        }
      }
    }`(),
  );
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
