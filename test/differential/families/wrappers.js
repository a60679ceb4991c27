"use strict";
// What can stand between an offer and the function that it is meant for.

/** Helpers of the wrappers that have hidden parameters of their own, with the syntax and in the model. */
const LIBRARY = {
  name: "./library",
  source: `
    const probe = (n, protected #a = "none", protected #b = "none", protected #c = "none") => [#a, #b, #c];
    const plain = (n, #a = "none", #b = "none") => [#a, #b];
    const aside = (n, protected #a = "aside") => probe(n, #a);
    const untaken = (run, protected #z = 0) => run(#z);
    const taker = (run, protected #a = "taker") => run();
    const taken = (run, protected #a = "taken") => taker(run, #a);
    Object.assign(library, { probe, plain, aside, untaken, taken });`,
  model: `
    const probe = model.define(1, ["a", "b", "c"], () => (_, n, a = "none", b = "none", c = "none") => [a, b, c]);
    const plain = () => ["none", "none"];
    const aside = model.define(1, ["a"], () => (_, n, a = "aside") => model.offer(["a"], probe, undefined, [n, a]));
    const untaken = model.define(1, ["z"], () => (_, run, z = 0) => model.offer(["z"], run, undefined, [z]));
    const taker = model.define(1, ["a"], () => (_, run) => run());
    const taken = model.define(1, ["a"], () => (_, run, a = "taken") => model.offer(["a"], taker, undefined, [run, a]));
    Object.assign(library, { probe, plain, aside, untaken, taken });`,
};

// Each gets `call`, which forwards with the same `this`, then the arguments and the world of observe.js.
const WRAPPERS = {
  forwards: (call, args) => call(...args),
  spies: (call, args, { log }) => call(...log("spy", args)),
  binds: (call, args) => call.bind(null, ...args.slice(0, 1))(...args.slice(1)),
  callsTwice: (call, args, { finish }) => [call(...args), call(...args)].map(finish),
  callsLater: (call, args) => ({ later: () => call(...args) }),
  addsArgument: (call, args) => call(...args, undefined),
  dropsArgument: (call, args) => call(...args.slice(0, Math.max(1, args.length - 1))),
  copiesArguments: (call, args) => call(...args.map((value) => (Array.isArray(value) ? [...value] : value))),
  losesSignOfZero: (call, args) => call(...args.map((value) => (value === 0 ? 0 : value))),
  triesOthersFirst: (call, args, { finish }) => [call(0, "other"), call(...args)].map(finish),
  throwsBefore(call, args) {
    if (args[0] === 1) throw new RangeError();
    return call(...args);
  },
  throwsAfter(call, args) {
    const result = call(...args);
    if (args[0] !== 1) return result;
    Promise.resolve(result).catch(() => {});
    throw new RangeError();
  },
  retries(call, args) {
    try {
      return call(...args);
    } catch {
      return call(...args);
    }
  },
  isStranger: (call, args) => args,
  asksPlainPrivate: (call, args, { log, library }) => (log("plain", library.plain(...args)), call(...args)),
  asksProtected: (call, args, { log, library }) => (log("probe", library.probe(...args)), call(...args)),
  offersFirst: (call, args, { log, library }) => (log("aside", library.aside(args[0])), call(...args)),
  forwardsInsideOffer: (call, args, { library }) => library.untaken(() => call(...args)),
  forwardsInsideTakenOffer: (call, args, { library }) => library.taken(() => call(...args)),
  remembers(call, args, { remembered }) {
    remembered.push(args);
    try {
      return call(...args);
    } finally {
      remembered.pop();
    }
  },
};

module.exports = { LIBRARY, WRAPPERS };
