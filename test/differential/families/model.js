"use strict";

/** The language's rules for protected parameters, written out directly. It shares nothing with the compiler. */
function createModel() {
  // The offers whose calls have not ended, the newest last.
  const offers = [];

  const fits = (offer, names, args) =>
    !offer.isHidden &&
    offer.names.some((name) => names.includes(name)) &&
    offer.args.length === args.length &&
    offer.args.every((value, index) => Object.is(value, args[index]));

  function hiding(offer, run) {
    const wasHidden = offer.isHidden;
    offer.isHidden = true;
    try {
      return run();
    } finally {
      offer.isHidden = wasHidden;
    }
  }

  return {
    /** An ordinary call that also offers its arguments, from a function that declares `names`. */
    offer(names, callee, receiver, args) {
      offers.push({ names, args, isHidden: false });
      try {
        return callee.apply(receiver, args);
      } finally {
        offers.pop();
      }
    },

    /** `makeBody(self)` gives the function, which takes its `arguments` and then all its parameters. */
    define(publicCount, names, makeBody) {
      function enter(receiver, args, callerNames) {
        const publics = Array.from({ length: publicCount }, (_, index) => args[index]);
        const shared = names.map((name, index) => (callerNames.includes(name) ? args[publicCount + index] : undefined));
        const passed = args.filter((_, index) => index < publicCount || index >= publicCount + names.length);
        return body.call(receiver, passed, ...publics, ...shared);
      }
      const body = makeBody((receiver, args) => enter(receiver, args, names));
      const isGenerator = body.constructor.name.endsWith("GeneratorFunction");

      return function (...args) {
        const offer = offers.findLast((each) => fits(each, names, args));
        if (!offer) return body.call(this, args, ...args.slice(0, publicCount));
        const result = hiding(offer, () => enter(this, args, offer.names));
        // A generator runs again each time that it is resumed.
        if (isGenerator) {
          const next = result.next.bind(result);
          result.next = (value) => hiding(offer, () => next(value));
        }
        return result;
      };
    },
  };
}

module.exports = { createModel };
