"use strict";
const { runChecked } = require("./reports");

/** The language's rules for calls, written out directly. It shares nothing with the compiler. */
function createModel({ checkCalls, console }) {
  const selfCallers = new WeakMap();
  return {
    /** `makeBody(self, staticValue)` gives the function, which takes its `arguments` and then all its parameters. */
    define(publicCount, names, staticValue, makeBody) {
      const isPrivate = (index) => index >= publicCount && index < publicCount + names.length;
      const self = (receiver, args) =>
        body.call(
          receiver,
          args.filter((_, index) => !isPrivate(index)),
          ...args,
        );
      const body = makeBody(self, staticValue);
      function fromOutside(...args) {
        const ignored = [...Array(publicCount), ...names];
        return runChecked({ checkCalls, console, body, ignored, args }, () =>
          body.call(this, args, ...args.slice(0, publicCount)),
        );
      }
      selfCallers.set(fromOutside, self);
      return fromOutside;
    },
    /** A call that looks its callee up. One that is not made from the same source gets `otherwise`. */
    send(holder, args, { receiver = holder, otherwise = args }) {
      const self = selfCallers.get(holder.m);
      return self ? self(receiver, args) : holder.m.apply(receiver, otherwise);
    },
  };
}

module.exports = { createModel };
