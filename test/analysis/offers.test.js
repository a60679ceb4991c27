const { analyze } = require("../../lib/analysis");
const { readSource } = require("../../lib/tools/shared/read-source");

/**
 * Checks that each line ends in the comment that says what its last call is to the first function of the program:
 * `// offers`, `// offers if longer`, `// forwards` for a self-call, or `// offers and forwards`. Other lines have none.
 */
function expectMarks(code, sourceType = "module") {
  const { ast } = readSource(code, { types: "typescript", sourceType });
  const [{ offers, offersIfLonger, forwardingCalls }] = analyze(ast).owners;
  const lines = code.split("\n").map((line) => line.replace(/ \/\/ .*/, ""));
  for (const call of new Set([...offers, ...forwardingCalls.keys()])) {
    const offer = offersIfLonger.has(call) ? "offers if longer" : offers.includes(call) && "offers";
    lines[call.loc.end.line - 1] +=
      ` // ${[offer, forwardingCalls.has(call) && "forwards"].filter(Boolean).join(" and ")}`;
  }
  expect(lines.join("\n")).toBe(code);
}

describe("a call with more than the public arguments", () => {
  test("offers to a callee from a table", () => {
    expectMarks(`
      function walk(node, protected #flag = false) {
        rules[node.type](node, true); // offers
        this[node.type]?.(node, true); // offers
        rules.get(node.type)(node, true); // offers
        rules[node.type].call(this, node, true); // offers
        rules[node.type].apply(this, [node, true]); // offers
        rules[node.type](node);
        rules[node.type].call(this, node);
        rules[node.type].bind(this, node, true);
        rules[node.type].check(node, true);
        rules.check(node, true);
      }`);
  });

  test("offers to one that went through local variables", () => {
    expectMarks(`
      function walk(node, given, protected #flag = false) {
        const either = node.type in rules ? rules[node.type] : fallback;
        const bound = either.bind(this);
        const { [node.type]: picked } = rules;
        let first = given, second = first;
        first = second || rules.get(node.type);
        bound(node, given, true); // offers
        picked(node, given, true); // offers
        second(node, given, true); // offers
        given(node, given, true);
      }`);
  });

  test("offers to an import of any form, and to its members", () => {
    expectMarks(`
      import byDefault, { named } from "./a";
      import * as all from "package";
      import legacy = require("./b");
      import part = legacy.part;
      const { inner: { deep } } = require("./c");
      const wrapped = interop(require("./d"));
      const log = require("debug")("walk");
      async function walk(node, protected #flag = false) {
        const { late } = await import("./e");
        byDefault(node, true); // offers
        named.member(node, true); // offers
        (0, all.check)(node, true); // offers
        all.call(node, true); // offers
        legacy(node, true); // offers
        part(node, true); // offers
        deep(node, true); // offers
        wrapped.default(node, true); // offers
        late(node, true); // offers
        require("./f").check(node, true); // offers
        named.call(this, node);
        log(node, true);
      }`);
  });

  test("makes no offer to Node's own modules", () => {
    expectMarks(`
      import path from "path";
      import { readFile } from "fs/promises";
      import { mock } from "node:test";
      import { check } from "util/own";
      const { format } = require("util");
      function walk(dir, protected #prefix = "") {
        path.join(#prefix, dir);
        readFile(dir, "utf8");
        mock.method(dir, "read");
        format("%s", dir);
        check(dir, true); // offers
      }`);
  });

  test("is told at run time where a spread or a list hides the count", () => {
    expectMarks(`
      function walk(node, protected #flag = false) {
        rules[node.type](...list); // offers if longer
        rules[node.type](node, ...list); // offers if longer
        rules[node.type].apply(this, list); // offers if longer
        rules[node.type].call(...list, node, true); // offers if longer
        rules[node.type](node, true, ...list); // offers
        rules[node.type](...list, #flag); // offers
      }`);
  });
});

test("a method of this, super or an import is no built-in, whatever its name", () => {
  expectMarks(`
    import * as search from "./search";
    class Deep extends Base {
      walk(a, b, protected #depth = 0) {
        this.get(a, #depth); // offers
        super.find(a, #depth); // offers
        search.find(a, #depth); // offers
        this.cache.set(a, #depth);
        a.push(#depth);
      }
    }`);
});

describe("state", () => {
  test("is never the index or key of an iteration", () => {
    expectMarks(`
      function walk(visit, protected #path = []) {
        #path.forEach((step, index) => visit(index));
        #path.reduce((total, step, index) => visit(index), 0);
        Array.from(#path, (step, index) => visit(index));
        const named = (step, index) => visit(index);
        #path.map(named);
        #path.forEach((step, index, path) => visit(path)); // offers
      }`);
  });

  test("is not an item of a collection that it only chose or filtered", () => {
    expectMarks(`
      function walk(node, visit, protected #depth = 0, protected #seen = new Set()) {
        const kids = #depth < 5 ? node.kids : [];
        for (const kid of kids) visit(kid);
        for (const kid of (#depth && node.kids) || []) visit(kid);
        for (const kid of node.levels[#depth]) visit(kid);
        for (const kid of [...new Set(kids)].concat(node.last)) visit(kid);
        node.kids.slice(#depth).map((kid) => kid.name).forEach((name) => visit(name));
        Object.entries(node).filter(([, value]) => !#seen.has(value)).forEach(([key, value]) => visit(key, value));
        const [first] = kids;
        visit(first, kids[1], kids.at(-1));
        visit(kids); // offers
        visit(kids.length); // offers
        visit(node.kids[#depth]); // offers
      }`);
  });

  test("is the result of a look-up in which it is any of the keys", () => {
    expectMarks(`
      function run(event, step, protected #mode = "start") {
        step(event, transitions[#mode][event]); // offers
        const row = table.get(#mode);
        const [next] = row.get(event);
        step(event, next); // offers
      }`);
  });

  test("is an item of a protected parameter, or of a collection that state was put into", () => {
    expectMarks(`
      function walk(node, visit, protected #path = [], protected #depth = 0) {
        for (const step of #path.filter(Boolean)) visit(step); // offers
        for (const step of node.isRoot ? [] : #path) visit(step); // offers
        for (const level of [#depth + 1]) visit(level); // offers
        node.kids.map((kid) => [kid, #depth]).forEach(([kid, level]) => visit(level)); // offers
        const queue = [];
        queue.push(#depth);
        visit(queue.pop()); // offers
        node.kids.reduce((total, kid) => visit(total), #depth); // offers
        const made = unknown(#depth);
        for (const item of made) visit(item); // offers
      }`);
  });

  test("may reach any parameter of a callback that a method of this is given", () => {
    expectMarks(`
      function walk(visit, protected #depth = 0) {
        const step = (node, depth) => visit(node, depth); // offers
        this.forEach(step, #depth); // offers
      }`);
  });
});

describe("arguments", () => {
  test("is forwarded where it is the whole list of a self-call", () => {
    expectMarks(`
      function walk(node, #depth = 0) {
        walk(...arguments); // forwards
        walk.call(this, ...(arguments as any)); // forwards
        walk.apply(this, arguments); // forwards
        walk.apply(this, [...arguments]); // forwards
        later(() => walk(...arguments)); // forwards
        later(function () { walk(...arguments); });
        walk(...arguments, 1);
        walk.call(...arguments);
        log(...arguments);
      }`);
  });

  test("is forwarded by an offer, and makes one to a looked-up or imported callee", () => {
    expectMarks(`
      import { check } from "./check";
      class Sub extends Base {
        visit(node, protected #depth = 0) {
          super.visit(...arguments); // offers and forwards
          this[node.type].apply(this, arguments); // offers and forwards
          check(...arguments); // offers and forwards
          this.log(...arguments);
        }
      }`);
  });

  test.each([
    ["assigned", "function walk(#depth = 0) { arguments = []; walk(...arguments); }"],
    ["declared", "function walk(#depth = 0) { var arguments = []; walk(...arguments); }"],
    ["a parameter", "function walk(arguments, #depth = 0) { walk(...arguments); }"],
    ["another function's", "function outer() { const walk = (#depth = 0) => walk(...arguments); }"],
    ["of a function with no private position", "function walk(node, static #memo = 0) { walk(...arguments); }"],
  ])("is not forwarded where it is %s", (_, code) => {
    expectMarks(code, "script");
  });
});
