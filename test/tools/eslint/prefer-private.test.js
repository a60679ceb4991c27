const { applyFix, lint, run, underlined } = require("./helpers");

const FACT = "function fact(n, acc = 1) { return n ? fact(n - 1, n * acc) : acc; }";
const WALK = "walk(n, depth = 0) { return n ? this.walk(n - 1, depth + 1) : depth; }";

function only(code, filename) {
  const messages = lint(code, { filename });
  expect(messages).toMatchObject([{ ruleId: "private-params/prefer-private", severity: 1 }]);
  return messages[0];
}

test("points at the parameter and converts it with all its uses", () => {
  const message = only(FACT);
  expect(message.message).toBe("Only the recursive calls of 'fact' pass 'acc', but any caller can. Write #acc.");
  expect(underlined(FACT, message)).toBe("acc = 1");
  expect(message.fix).toBeUndefined();
  expect(message.suggestions).toMatchObject([{ desc: "Convert 'acc' to #acc." }]);
  expect(applyFix(FACT, message.suggestions[0].fix)).toBe(FACT.replaceAll("acc", "#acc"));
});

test("a class with a decorator before `export` is converted", () => {
  const code = `const a = 1;\n@sealed export class A { ${WALK} }\nconst b = 2;`;
  expect(applyFix(code, only(code, "file.ts").suggestions[0].fix)).toBe(
    code.replaceAll("depth", "#depth").replace("#depth", "protected #depth"),
  );
});

test.each([
  ["seen = seen || new Set();", "new Set()", "seen"],
  ["seen ??= [];", "[]", "[...seen, n]"],
  ["if (!seen) { seen = []; }", "[]", "seen.concat(n)"],
  ["if (seen === void 0) seen = 0;", "0", "seen + 1"],
  ['seen = typeof seen === "undefined" ? "" : seen;', '""', 'seen + "-"'],
  ["seen || (seen = {});", "{}", "seen"],
])("`%s` becomes a default", (statement, value, next) => {
  const rest = `return n ? f(n - 1, ${next}) : seen; } export const result = f(2);`;
  const code = `function f(n, seen) { ${statement} ${rest}`;
  const converted = applyFix(code, only(code).suggestions[0].fix);
  expect(converted).toBe(`function f(n, seen = ${value}) { ${rest}`.replaceAll("seen", "#seen"));
  expect(run(converted).result).toEqual(run(code).result);
});

test("a MobX action is converted, since an offer passes through it", () => {
  expect(only(`class A { @action ${WALK} }`, "file.ts").message).toMatch(/Write protected #depth\.$/);
});

test("a family is one report, and gets one name", () => {
  const code = `const a = (n, depth = 0) => (n ? b(n, depth + 1) : depth), b = (n, level) => a(n - 1, level);`;
  const { message, suggestions } = only(code);
  expect(message).toBe(
    "Only the recursive calls of 'a' and 'b' pass 'depth', but any caller can. Write protected #depth.",
  );
  expect(applyFix(code, suggestions[0].fix)).toBe(
    "const a = (n, protected #depth = 0) => (n ? b(n, #depth + 1) : #depth), b = (n, protected #depth) => a(n - 1, #depth);",
  );
});

test("the private methods of two classes are no family", () => {
  const method = "#m(n, d = 0) { this.#m(n, d + 1); }";
  const messages = lint(`class A { ${method} } class B { ${method} }`);
  expect(messages.map(({ suggestions }) => suggestions[0].desc)).toEqual(Array(2).fill("Convert 'd' to #d."));
});

test("the top-level names of a CommonJS module are its own", () => {
  const configs = [{ languageOptions: { sourceType: "commonjs" } }];
  expect(lint(FACT, { configs })[0].suggestions[0].messageId).toBe("convert");
});

test("a BOM and a hashbang do not shift the suggestion", () => {
  const code = `#!/usr/bin/env node\n${FACT}`;
  expect(applyFix(code, only(`\uFEFF${code}`).suggestions[0].fix)).toBe(code.replaceAll("acc", "#acc"));
});

test.each(
  Object.entries({
    "a named export": `
      export function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }`,
    "a default export": `
      export default function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }`,
    "an export under another name": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      export { fact as factorial };`,
    "a CommonJS export": `
      function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      }
      module.exports = { fact };`,
    "an exported function expression": `
      export const f = function fact(n, acc = 1) {
        return n ? fact(n - 1, n * acc) : acc;
      };`,
    "a public method": `
      class A {
        walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }`,
    "a public method that is documented as private": `
      class A {
        /** @param depth
      @private */ walk(n, depth = 0) {
          return n ? this.walk(n - 1, depth + 1) : depth;
        }
      }`,
    "an export that fills a set": `
      export function f(x, seen = new Set()) {
        seen.add(x);
        f(x.next, seen);
      }`,
    "an export that has a helper fill a set": `
      export function f(x, seen = new WeakSet()) {
        if (!mark(seen, x)) f(x.next, seen);
      }`,
    "an export that has a helper fill an array": `
      export function f(x, out = []) {
        add(out, x);
        f(x.next, out);
      }`,
    "an export that counts up": `
      export function poll(attempt = 1) {
        if (!ready()) poll(attempt + 1);
      }`,
    "an export that fills a memo": `
      export function f(n, memo = {}) {
        return (memo[n] ??= f(n - 1, memo));
      }`,
  }),
)("the suggestion warns that other files may pass the parameter of %s", (_, code) => {
  expect(only(code).suggestions[0].desc).toMatch(/Check first that no other file passes/);
});

test("the suggestion warns that another file may override the method", () => {
  expect(only(`export class A { ${WALK} }`).suggestions[0].desc).toMatch(/passes 'depth' or overrides 'walk'\.$/);
});

test.each([
  [
    "a method with TypeScript's private",
    "file.ts",
    `
      class A {
        private m(n: number, deep = false) {
          this.m(n - 1, deep);
        }
      }`,
  ],
  [
    "a function whose variable's type hides it",
    "file.ts",
    `
      const f: (n: number) => number = (n, a = 1) => f(n - 1, a + 1);`,
  ],
  [
    "a documented private method",
    "file.js",
    `
      class A {
        /** @param depth */ #m(depth = 0) {
          this.next.#m(depth + 1);
        }
      }`,
  ],
  [
    "a private method that hands down a flag",
    "file.js",
    `
      class A {
        #m(n, deep = false) {
          this.#m(n - 1, deep);
        }
      }`,
  ],
])("the suggestion needs no warning about other files for %s", (_, filename, code) => {
  expect(only(code, filename).suggestions[0].messageId).toBe("convert");
});

test("a call by a symbol is not taken for a call of the method", () => {
  only(`const key = Symbol(); class A { ${WALK} run() { this[key](1, 2); } }`);
});

describe("a function that is handed to map or the like", () => {
  test.each([
    ["list.map(fact);", "map, which passes the index or key"],
    ["list?.forEach(fact, null);", "forEach, which passes the index or key"],
    ["Array.from(list, fact);", "from, which passes the index"],
    ["_.each(list, fact);", "each, which passes the index or key"],
    ['import { map } from "lodash-es"; map(list, fact);', "map, which passes the index or key"],
    ["Object.groupBy(list, fact);", "groupBy, which passes the index"],
    ["const alias = fact; list.filter(alias);", "filter, which passes the index or key"],
    ["list.flatMap(fact.bind(null));", "flatMap, which passes the index or key"],
  ])("is a live bug: %s", (use, text) => {
    expect(only(`${FACT}\n${use}`).message).toContain(`on line 2 it is handed to ${text} as 'acc'. This is a bug`);
  });

  test("is one as a method too", () => {
    expect(only(`class A { ${WALK} all(list) { return list.map(this.walk, this); } }`).messageId).toBe("liveBug");
  });

  test("is one even where the parameter looks like an option", () => {
    const code = "export function f(n, deep = false) { return f(n.next, deep); } list.map(f);";
    expect(only(code).messageId).toBe("liveBug");
  });

  test("is repaired by the suggestion", () => {
    const code = `${FACT} export const result = [1, 2, 3].map(fact);`;
    expect(run(code).result).toEqual([0, 2, 12]);
    expect(run(applyFix(code, only(code).suggestions[0].fix)).result).toEqual([1, 2, 6]);
  });

  test.each(["promise.then(fact);", "setTimeout(fact, 0, 3);"])("is no bug where nothing more is passed: %s", (use) => {
    expect(only(FACT + use).messageId).toBe("preferPrivate");
  });
});
