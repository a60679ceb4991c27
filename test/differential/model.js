"use strict";

/** The language's rules for calls, written out directly. It shares nothing with the compiler. */
function createModel() {
  const selfCallers = new WeakMap();
  return {
    /** `makeBody(self, staticValue)` gives the function, which takes its `arguments` and then all its parameters. */
    define(publicCount, privateCount, staticValue, makeBody) {
      const isPrivate = (index) => index >= publicCount && index < publicCount + privateCount;
      const self = (receiver, args) =>
        body.call(
          receiver,
          args.filter((_, index) => !isPrivate(index)),
          ...args,
        );
      const body = makeBody(self, staticValue);
      function fromOutside(...args) {
        return body.call(this, args, ...args.slice(0, publicCount));
      }
      selfCallers.set(fromOutside, self);
      return fromOutside;
    },
    send(receiver, args) {
      const self = selfCallers.get(receiver.m);
      return self ? self(receiver, args) : receiver.m(...args);
    },
  };
}

module.exports = { createModel };
