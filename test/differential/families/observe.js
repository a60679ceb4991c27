"use strict";
const { createConsole, describeError } = require("../reports");
const { FORMS } = require("./forms");
const { createModel } = require("./model");
const { WRAPPERS } = require("./wrappers");

function show(value) {
  if (value === globalThis) return "global";
  if (Array.isArray(value)) return value.tag ?? `[${value.map(show)}]`;
  if (Object(value) === value) return value.tag ?? typeof value;
  return Object.is(value, -0) ? "-0" : `${typeof value} ${value}`;
}

/** What the files of a family share. */
function createWorld(members, trace, pending) {
  const log = (label, value) => (trace.push(`${label}: ${show(value)}`), value);
  const logError = (error) => log("threw", describeError(error));

  async function drain(iterator) {
    let step;
    while (!(step = await iterator.next()).done) log("yielded", step.value);
    return step.value;
  }

  /** Runs whatever a call has left to do, and logs its result. */
  function finish(result) {
    if (result?.later) return finish(result.later());
    if (result?.[Symbol.asyncIterator]) return finish(drain(result));
    if (result?.then) return void pending.push(result.then(finish).catch(logError));
    if (!result?.next) return log("result", result);
    let step;
    while (!(step = result.next()).done) log("yielded", step.value);
    return finish(step.value);
  }

  const wrapOnce = (inner, key) =>
    function (...args) {
      return WRAPPERS[key]((...forwarded) => inner.apply(this, forwarded), args, world);
    };

  const world = {
    log,
    logError,
    finish,
    console: createConsole(log),
    kept: [],
    keep: (closure) => world.kept.push(closure),
    library: {},
    holders: [],
    parents: members.map(() => ({})),
    table: Object.assign([], { tag: "table" }),
    registry: new Map(),
    modules: Object.fromEntries(members.map(({ file }) => [`./file${file}`, { __esModule: true, tag: "exports" }])),
    links: [],
    remembered: [],
    wrap: (keys, fn) => keys.reduce(wrapOnce, fn),
    /** Repeats the arguments of calls in progress, which shows the offers that can still be taken. */
    replay: () => void world.remembered.forEach((args) => log("replayed", world.library.probe(...args))),
    /** A class whose instances, and itself, inherit from `parent`. A loosely lowered subclass needs `call` and `apply`. */
    classOf: (parent) =>
      Object.setPrototypeOf(
        Object.assign(function () {}, {
          prototype: parent,
          call: Function.prototype.call,
          apply: Function.prototype.apply,
        }),
        parent,
      ),
  };
  return world;
}

/** Wraps and exports each member, and makes it override the next, so that `super` leads there and `this` leads back. */
function link(members, { holders, parents, table, registry, modules, links, wrap }) {
  members.forEach(({ form, key, file, wrappers }, index) => {
    const holder = Object.assign(holders[index], { tag: `holder ${index}` });
    if (!FORMS[form].isDecorated) holder[key] = wrap(wrappers, holder[key]);
    table[index] = holder[key];
    registry.set(index, holder[key]);
    Object.assign(modules[`./file${file}`], { [`export${index}`]: holder[key], [`object${index}`]: holder });
  });
  parents.forEach((parent, index) => (parent.m = parent.k = parent.find = table[(index + 1) % table.length]));
  for (const setImport of links) setImport();
}

/** Runs the files. `slotOf` gives the slot for those that are written on the model. */
function load(files, { sloppy }, world, slotOf) {
  const { holders, table, registry, modules, ...globals } = world;
  for (const { code, checkCalls } of files) {
    const scope = {
      ...globals,
      world: { holders, table, registry },
      require: (name) => modules[name],
      model: code.includes("model.define") && createModel({ slot: slotOf(), checkCalls, console: world.console }),
    };
    const run = new Function(...Object.keys(scope), `${sloppy ? "" : '"use strict";'}${code}`);
    run.apply({ tag: "file", m: (...args) => args }, Object.values(scope));
  }
}

/** Runs the files of a family, calls each member from outside, and returns the effects and results. */
async function observe(files, family, slotOf) {
  const { members } = family;
  const trace = [];
  const pending = [];
  const world = createWorld(members, trace, pending);
  load(files, family, world, slotOf);
  link(members, world);

  // An offer takes one path the first time that it reaches a function, and another after that.
  for (const surplus of [[], ["one", "two", "three"]]) {
    for (const [index, { key }] of members.entries()) {
      try {
        world.finish(world.holders[index][key](index === 0 ? 3 : 2, ...surplus));
      } catch (error) {
        world.logError(error);
      }
      while (pending.length > 0) await pending.pop();
    }
  }
  for (const closure of world.kept) world.log("closure", closure());
  // The language leaves the number of microtask turns open, and so the order of calls that run side by side.
  return members.some((member) => member.async) ? trace.sort() : trace;
}

module.exports = { observe };
