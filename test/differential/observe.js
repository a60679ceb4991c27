"use strict";
const { createModel } = require("./model");
const { createConsole, describeError } = require("./reports");

function show(value, showsNames) {
  if (value === globalThis) return "global";
  if (Array.isArray(value)) return `[${value.map((item) => show(item, showsNames))}]`;
  if (value?.tag) return value.tag;
  if (typeof value === "function" && !showsNames) return "function";
  // A function that is a private default is named after the compiled variable.
  if (typeof value === "function") return `function ${value.name.replace(/^[$_](p\d).*/, "$1")}`;
  return `${typeof value} ${String(value)}`;
}

// A class that is lowered loosely calls its parent without `new`.
function Base() {}
Base.prototype.inherited = function () {
  return this;
};

/** Runs a program, and returns its effects and results in order. */
async function observe(code, { sloppy, generator }, { checkCalls, showsNames }) {
  const trace = [];
  const kept = [];
  let fuel;
  const log = (label, value) => (trace.push(`${label}: ${show(value, showsNames)}`), value);
  const console = createConsole(log);
  const scope = {
    log,
    keep: (closure) => (kept.push(closure), "kept"),
    *closing(n) {
      try {
        yield n;
      } finally {
        log("closed", n);
      }
    },
    shared: "outer",
    stranger: { tag: "stranger", m: (...args) => (log("stranger", args), generator ? [] : "strange") },
    Base,
    // A call that forwards `arguments` does not count `n` down.
    isOutOfFuel: () => fuel-- <= 0,
    console,
    model: createModel({ checkCalls, console }),
  };
  const run = new Function(...Object.keys(scope), `${sloppy ? "" : '"use strict";'}${code}\nreturn result;`);
  const holder = run.apply({ tag: "outer this" }, Object.values(scope));

  for (const args of [[3], [3, "one", "two", "three", "four"], [1, 0, [1]]]) {
    fuel = 8;
    try {
      let result = holder.m(...args);
      log("called");
      if (typeof result?.next === "function") result = await drain(result, log);
      log("returned", await result);
    } catch (error) {
      log("threw", describeError(error));
    }
  }
  for (const closure of [...kept, ...kept]) log("closure", closure());
  return trace;
}

async function drain(iterator, log) {
  for (let turn = 0; ; turn++) {
    const pending = iterator.next(turn);
    log("asked");
    const { done, value } = await pending;
    if (done) return value;
    log("yielded", value);
  }
}

module.exports = { observe };
