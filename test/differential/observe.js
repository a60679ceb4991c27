"use strict";
const { createModel } = require("./model");

function show(value) {
  if (value === globalThis) return "global";
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (value?.tag) return value.tag;
  // A function that is a private default is named after the compiled variable.
  if (typeof value === "function") return `function ${value.name.replace(/^[$_](p\d).*/, "$1")}`;
  return `${typeof value} ${String(value)}`;
}

/** Runs a program, and returns its effects and results in order. */
async function observe(code, { sloppy, generator }) {
  const trace = [];
  const kept = [];
  const log = (label, value) => (trace.push(`${label}: ${show(value)}`), value);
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
    Base: class {
      inherited() {
        return this;
      }
    },
    model: createModel(),
  };
  const run = new Function(...Object.keys(scope), `${sloppy ? "" : '"use strict";'}${code}\nreturn result;`);
  const holder = run.apply({ tag: "outer this" }, Object.values(scope));

  for (const args of [[3, "one", "two", "three", "four"], [1]]) {
    try {
      let result = holder.m(...args);
      log("called");
      if (typeof result?.next === "function") result = await drain(result, log);
      log("returned", await result);
    } catch (error) {
      log("threw", error.name);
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
