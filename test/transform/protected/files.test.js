const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const { transform } = require("../../support/babel");
const { root, temporaryFolder } = require("../../support/packed");

/** Compiles each module apart, and returns the JSON that `main.js` prints. */
function run(modules, options) {
  const folder = temporaryFolder();
  try {
    fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "module" }');
    fs.copyFileSync(path.join(root, "fixtures/tools/slot-format-1/compiled.js"), path.join(folder, "format-1.js"));
    fs.copyFileSync(path.join(root, "fixtures/tools/direct-offers/compiled.js"), path.join(folder, "direct.js"));
    for (const [name, source] of Object.entries(modules))
      fs.writeFileSync(path.join(folder, name), transform(source, { options }).code);
    return JSON.parse(execFileSync(process.execPath, ["main.js"], { cwd: folder, encoding: "utf8" }));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

test.each([{}, { hoist: true }])(
  "offers work in an import cycle before a module's first statement, with %j",
  (options) => {
    const modules = {
      "main.js": `import { odd, early } from "./odd.js";
      export function even(n, protected #steps = 0) { return n ? again(n, #steps) : #steps; }
      function again(n, protected #steps = 0) { return odd(n - 1, #steps + 1); }
      console.log(JSON.stringify([early, [3, 4].map(even)]));`,
      "odd.js": `import { even } from "./main.js";
      export function odd(n, protected #steps = 0) { return n ? even(n - 1, #steps + 1) : #steps; }
      export const early = even(5, 9);`,
    };
    expect(run(modules, options)).toEqual([5, [3, 4]]);
  },
);

test("today's code works with a module compiled for format 1 of the slot", () => {
  const main = `import * as old from "./format-1.js";
    const take = (label, protected #depth = "default", protected #other = "default") => [label, #depth, #other];
    const give = (callee, first, protected #depth = 0) => callee(first, #depth + 1);
    const giveOther = (task, protected #other = 0) => ((run) => run())(task, #other);
    const again = () => take(again, 1)[1];
    console.log(JSON.stringify({
      toNew: old.give(take),
      toOld: give(old.take, "new"),
      twice: give((...args) => [old.take(...args)[1], take(...args)[1], old.take(...args)[1]]),
      pastAnInnerOffer: give((...args) => giveOther(() => old.take(...args)[1])),
      whileOldRuns: give(old.takeAndCall, again),
      whileOldGeneratorRuns: give((...args) => [...old.takeLazily(...args)], again),
      afterwards: old.take("new", 1)[1],
    }));`;
  expect(run({ "main.js": main })).toEqual({
    toNew: ["old", 1, "default"],
    toOld: ["new", 1, "default"],
    twice: [1, 1, 1],
    pastAnInnerOffer: 1,
    whileOldRuns: [1, "default"],
    whileOldGeneratorRuns: [1, "default"],
    afterwards: "default",
  });
});

test.each([
  ["the pinned module", ["./direct.js", "./today.js"]],
  ["today's module", ["./today.js", "./direct.js"]],
])("direct offers pass both ways when %s makes the token", (_, order) => {
  const modules = {
    "today.js": fs.readFileSync(path.join(root, "fixtures/tools/direct-offers/source.js"), "utf8"),
    "main.js": `import * as first from "${order[0]}";
      import * as second from "${order[1]}";
      const slot = globalThis[Symbol.for("babel-plugin-private-params.offers.v1")];
      const results = [[first, second], [second, first]].map(([{ give }, { Taker, takeByName }]) =>
        [Taker.prototype.take, takeByName].map((take) => ({
          values: [give(take, 3), give(take, 3), give(take, 2), take("outside", "/", 1)],
          isMarked: slot["#depth,#path"].has(take),
        })),
      );
      console.log(JSON.stringify(results.flat()));`,
  };
  const values = [
    ["pinned", "/", 1],
    ["pinned", "/", 1],
    ["pinned", "/", "default"],
    ["outside", "default", "default"],
  ];
  expect(run(modules)).toEqual(Array(4).fill({ values, isMarked: true }));
});

test("a direct offer to another file adds no frame to the stack", () => {
  const link = `export default class {
    frames(protected #depth = 0) { return this.next ? [this.next.frames(#depth + 1)].flat() : [#depth, new Error().stack]; }
  }`;
  const modules = {
    "a.js": link,
    "b.js": link,
    "main.js": `import A from "./a.js";
      import B from "./b.js";
      const chain = Object.assign(new A(), { next: Object.assign(new B(), { next: new A() }) });
      console.log(JSON.stringify(chain.frames()));`,
  };
  const [depth, stack] = run(modules);
  expect([depth, stack.match(/\/[ab]\.js/g).slice(0, 3)]).toEqual([2, ["/a.js", "/b.js", "/a.js"]]);
  expect(stack).not.toContain("_offering");
});

test("a function that is replaced in an import cycle leaves its replacement unmarked", () => {
  const modules = {
    "main.js": `import { calls, take } from "./taker.js";
      const give = (callee, protected #depth = 0) => [callee(#depth + 1)];
      console.log(JSON.stringify([give(take), give(take), calls]));`,
    "taker.js": `import "./early.js";
      export var calls;
      export function take(protected #depth = 0) { return #depth; }
      export function spy() {
        const original = take;
        take = (...args) => ((calls ??= []).push(args.length), original(...args));
      }`,
    "early.js": 'import { spy } from "./taker.js"; spy();',
  };
  expect(run(modules)).toEqual([[1], [1], [1, 1]]);
});

test("the tokens of different names stay apart when a later run lowers each file in loose mode", () => {
  const context = vm.createContext();
  const presets = [["@babel/preset-env", { targets: "ie 11", modules: false, loose: true }]];
  const sources = [
    "this.leaf = { show(label, protected #depth = 0) { return typeof label + #depth; } };",
    "this.ask = (o, protected #depth = 5, protected #path = []) => o.show(undefined, #depth) + o.show(#depth);",
  ];
  for (const source of sources) {
    const { code } = transform(transform(source, { sourceType: "script" }).code, {
      sourceType: "script",
      plugins: [],
      presets,
    });
    vm.runInContext(`(function () { ${code} }).call(this)`, context);
  }
  expect(context.ask(context.leaf)).toBe("undefined5number0");
  expect(Reflect.ownKeys(context.leaf.show).filter((key) => /private/.test(key))).toEqual([]);
});

test("a file without protected parameters does not touch the slot", () => {
  const main = `class A { m(other, #d = 0) { return other ? other.m(null, #d + 1) : #d; } }
    const before = Reflect.ownKeys(globalThis).length;
    console.log(JSON.stringify([new A().m(new A()), Reflect.ownKeys(globalThis).length - before]));`;
  expect(run({ "main.js": main })).toEqual([1, 0]);
});
