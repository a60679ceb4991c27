const { execFileSync } = require("node:child_process");
const { transform } = require("../support/babel");

const ROUNDS = 10_000_000;

const PROGRAMS = {
  "a plain accumulator": "function f(n, #acc = 0) { return n ? f(n - 1, #acc + 1) : #acc; }",
  "closures, var and patterns": `function f(n, [step] = [1], #acc = 0) {
    var next = () => #acc + step;
    return n ? f(n - 1, undefined, next()) : #acc;
  }`,
  "this and arguments":
    "function f(n, #acc = 0) { return n ? f.call(1, n - 1, #acc + (this ?? arguments.length)) : #acc; }",
  "an async function": "async function f(n, #acc = 0) { return n ? await f(n - 1, #acc + 1) : #acc; }",
  "a generator": `function* range(n, #i = 0) { if (#i < n) { yield 1; yield* range(n, #i + 1); } }
    function f(n) { let count = 0; for (const one of range(n)) count += one; return count; }`,
};

test.each(Object.entries(PROGRAMS))("ten million tail calls fit in a 64 MB heap: %s", (_, source) => {
  const input = `${transform(source).code}\nconsole.log(String(await f(${ROUNDS})));`;
  const printed = execFileSync(process.execPath, ["--max-old-space-size=64", "--input-type=module"], { input });
  expect(Number(printed)).toBe(ROUNDS);
});
