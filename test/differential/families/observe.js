"use strict";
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
  const logError = (error) => log("threw", error.name);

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
    model: createModel(),
    library: {},
    holders: [],
    parents: members.map(() => ({})),
    table: Object.assign([], { tag: "table" }),
    links: [],
    remembered: [],
    wrap: (keys, fn) => keys.reduce(wrapOnce, fn),
    /** Repeats the arguments of calls in progress, which shows the offers that can still be taken. */
    replay: () => void world.remembered.forEach((args) => log("replayed", world.library.probe(...args))),
    classOf: (parent) =>
      Object.setPrototypeOf(
        Object.assign(function () {}, { prototype: parent }),
        parent,
      ),
  };
  return world;
}

/** Wraps each member, and makes it override the next, so that `super` leads there and `this` leads back. */
function link(members, { holders, parents, table, links, wrap }) {
  members.forEach(({ form, key, wrappers }, index) => {
    const holder = Object.assign(holders[index], { tag: `holder ${index}` });
    if (!FORMS[form].isDecorated) holder[key] = wrap(wrappers, holder[key]);
    table[index] = holder[key];
  });
  parents.forEach((parent, index) => (parent.m = parent.k = table[(index + 1) % table.length]));
  for (const setImport of links) setImport();
}

/** Runs the files of a family, calls each member from outside, and returns the effects and results. */
async function observe(files, { members, sloppy }) {
  const trace = [];
  const pending = [];
  const world = createWorld(members, trace, pending);
  const { holders, table, ...globals } = world;
  for (const code of files) {
    const run = new Function("world", ...Object.keys(globals), `${sloppy ? "" : '"use strict";'}${code}`);
    run.apply({ tag: "file", m: (...args) => args }, [{ holders, table }, ...Object.values(globals)]);
  }
  link(members, world);

  for (const [index, { key }] of members.entries()) {
    try {
      world.finish(holders[index][key](index === 0 ? 3 : 2, "one", "two", "three"));
    } catch (error) {
      world.logError(error);
    }
    while (pending.length > 0) await pending.pop();
  }
  // The language leaves the number of microtask turns open, and so the order of calls that run side by side.
  return members.some((member) => member.async) ? trace.sort() : trace;
}

module.exports = { observe };
