"use strict";
const { runChecked } = require("../reports");

/**
 * The language's rules for protected parameters, written out directly. It shares nothing with the compiler.
 * Offers are kept as docs/shared-slot.md lays them out, so on the real slot this acts as a file from another release.
 */
function createModel({ slot, checkCalls, console }) {
  function findOffer(names, args) {
    const fits = (offer) =>
      !offer.isTaken &&
      names.some((name) => offer.names.includes(`#${name}`)) &&
      offer.args.length === args.length &&
      offer.args.every((value, index) => Object.is(value, args[index]));
    let offer = slot.offer;
    while (offer && !fits(offer)) offer = offer.outer;
    return offer;
  }

  function taking(offer, run) {
    const wasTaken = offer.isTaken;
    offer.isTaken = true;
    try {
      return run();
    } finally {
      offer.isTaken = wasTaken;
    }
  }

  return {
    /** An ordinary call that also offers its arguments, from a function that declares `names`. */
    offer(names, callee, receiver, args) {
      const outer = slot.offer;
      const offer = { names: names.map((name) => `#${name}`), args, outer, isTaken: false, isOver: false };
      slot.offer = offer;
      try {
        return callee.apply(receiver, args);
      } finally {
        slot.offer = outer;
        offer.isOver = true;
      }
    },

    /** `makeBody(self)` gives the function, which takes its `arguments` and then all its parameters. */
    define(publicCount, names, makeBody) {
      function enter(receiver, args, isShared) {
        const publics = Array.from({ length: publicCount }, (_, index) => args[index]);
        const shared = names.map((name, index) => (isShared(name) ? args[publicCount + index] : undefined));
        const passed = args.filter((_, index) => index < publicCount || index >= publicCount + names.length);
        return body.call(receiver, passed, ...publics, ...shared);
      }
      const body = makeBody((receiver, args) => enter(receiver, args, () => true));
      const isGenerator = body.constructor.name.endsWith("GeneratorFunction");

      return function (...args) {
        const offer = findOffer(names, args);
        const isShared = (name) => Boolean(offer?.names.includes(`#${name}`));
        const ignored = [...Array(publicCount), ...names.map((name) => !isShared(name) && name)];
        return runChecked({ checkCalls, console, body, ignored, args }, () => {
          if (!offer) return body.call(this, args, ...args.slice(0, publicCount));
          const result = taking(offer, () => enter(this, args, isShared));
          // A generator runs again each time that it is resumed.
          if (isGenerator) {
            const next = result.next.bind(result);
            result.next = (value) => (offer.isOver ? next(value) : taking(offer, () => next(value)));
          }
          return result;
        });
      };
    },
  };
}

module.exports = { createModel };
