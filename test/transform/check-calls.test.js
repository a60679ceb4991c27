const { FACT, transform } = require("../support/babel");

/** Compiles and runs `source`. Returns its `subject`, and the warnings that it prints. */
function load(source, options = { checkCalls: "throw" }, config = {}) {
  const warnings = [];
  const { code } = transform(source, { options, ...config });
  const subject = new Function("console", `${code}\nreturn subject;`)({ warn: (text) => warnings.push(text) });
  return { subject, warnings };
}

/** Each takes an object, and gives its `n`. */
const FORMS = {
  "a function that never calls itself": "function subject(o, #p = 0) { return o.n + #p; }",
  "a loop": "function subject(o, #p = 0) { return #p ? o.n : subject(o, 1); }",
  "a wrapper": "function subject(o, #p = 0) { return #p ? o.n : 0 + subject(o, 1); }",
  "an arrow with a pattern": "const subject = ({ n }, #p = 0) => n + #p;",
  "a strict arrow": 'const subject = (o, #p = 0) => { "use strict"; return o.n; };',
  "an arrow that loops": "const subject = (o, #p = 0) => (#p ? o.n : subject(o, 1));",
  "an async arrow that loops": "const subject = async (o, #p = 0) => (#p ? o.n : subject(o, 1));",
  "an async function": "async function subject(o, #p = 0) { return o.n; }",
  "a generator": "function* subject(o, #p = 0) { yield o.n; }",
  "a generator that loops": "function* subject(o, #p = 0) { if (#p) yield o.n; else yield* subject(o, 1); }",
  "a generator with a computed default": "function* subject(o, #p = String()) { yield o.n; }",
  "a function that uses arguments": "function subject(o, #p = 0) { return arguments[0].n; }",
  "a method from a factory": `const make = () => ({ subject(o, #p = 0) { return #p ? o.n : 0 + make().subject(o, 1); } });
    const { subject } = make();`,
  "a generator from a factory": `const make = () => ({
      *subject(o, #p = 0) { if (#p) yield o.n; else yield* make().subject(o, 1); },
    });
    const { subject } = make();`,
};

async function resultOf(value) {
  return typeof value?.next === "function" ? value.next().value : value;
}

describe.each([
  ["private", (source) => source],
  ["protected", (source) => source.replace(/#p =/g, "protected #p =")],
])("a %s parameter", (kind, declare) => {
  describe.each(Object.entries(FORMS))("of %s", (_, source) => {
    test("is reported by the call that fills it, with the function's name and a remedy", async () => {
      const { subject } = load(declare(source));
      const message = new RegExp(
        `^subject\\(\\) ignored the argument for its ${kind} parameter #p, .*Remove the argument`,
      );
      await expect((async () => subject({ n: 1 }, 5))()).rejects.toThrow(message);
      await expect((async () => subject({ n: 1 }, null))()).rejects.toHaveProperty("name", "TypeError");
    });

    test("is not reported for undefined, a self-call or map, and results stay the same", async () => {
      const { subject } = load(declare(source));
      const results = [subject({ n: 1 }), subject({ n: 2 }, undefined), ...[{ n: 3 }, { n: 4 }].map(subject)];
      expect(await Promise.all(results.map(resultOf))).toEqual([1, 2, 3, 4]);
      expect(subject).toHaveLength(1);
    });

    test("is warned of once for each calling place", async () => {
      const { subject, warnings } = load(declare(source), { checkCalls: "warn" });
      const results = [];
      for (let i = 0; i < 3; i++) results.push(subject({ n: 1 }, 5));
      results.push(subject({ n: 1 }, 5));
      expect(await Promise.all(results.map(resultOf))).toEqual([1, 1, 1, 1]);
      expect(warnings).toEqual(Array(2).fill(expect.stringMatching(/#p[^]*\n +at .*check-calls\.test\.js/)));
    });
  });
});

describe("a callback of a built-in iteration", () => {
  const { subject } = load("const subject = (item, #first, #second) => item;");
  /** As a reactive library does, this gives a callback the proxy in place of the map. */
  const reactive = {
    get(map, key, proxy) {
      if (key === "forEach") return (callback) => map.forEach((item, itsKey) => callback(item, itsKey, proxy));
      return typeof map[key] === "function" ? map[key].bind(map) : map[key];
    },
  };

  test.each([
    ["an array", [NaN, 1]],
    ["a typed array", new Uint8Array(2)],
    ["a map", new Map([[{}, 1]])],
    ["a set", new Set([1])],
    ["a map with a tag of its own", Object.defineProperty(new Map([[1, 2]]), Symbol.toStringTag, { value: "Cache" })],
    ["a proxy of a map", new Proxy(new Map([[1, 2]]), reactive)],
    ["search parameters", new URLSearchParams("a=1&a=2")],
  ])("is left alone for %s", (_, collection) => {
    expect(() => collection.forEach(subject)).not.toThrow();
  });

  test("is left alone for a hole that find visits", () => {
    expect(Array(2).findIndex(subject)).toBe(-1);
  });

  test("is left alone for reduce", () => {
    expect([1, 2].reduce(subject, 0)).toBe(0);
  });

  test.each([
    [[1, 0, [2]]],
    [[undefined, 5, []]],
    [[1, "a", new Map()]],
    [[1, 1, new Set()]],
    [[0, 1, 0, [2]]],
    [[1, 0]],
    [[1, 0, null]],
  ])("is told from the call with %j, whose collection does not hold the item", (args) => {
    expect(() => subject(...args)).toThrow("#first");
  });

  test("is recognised without running the collection's own code", () => {
    const get = jest.fn();
    const map = new (class extends Map {
      get = get;
    })([["key", 1]]);
    map.forEach(subject);
    subject(1, "key", Object.defineProperty({}, "key", { get }));
    expect(get).not.toHaveBeenCalled();
  });
});

describe("an offer", () => {
  const source = `
    const take = (node, protected #depth = 0, protected #path = "") => #depth;
    const subject = {
      through: (forward, protected #depth = 0) => [forward(take, "node", #depth + 1)],
      direct: (callee, protected #depth = 0) => [callee("node", #depth + 1)],
      unshared: (callee, protected #depth = 0) => [callee("node", #depth + 1, "/")],
      take,
    };`;
  const { subject } = load(source);

  test("is not reported when it is taken", () => {
    expect(subject.direct((...args) => subject.take(...args))).toEqual([1]);
  });

  test("is reported when a forwarder changes the arguments", () => {
    expect(() => subject.through((callee, ...args) => callee(...args))).toThrow(/^take\(\).*#depth/);
  });

  test("is reported when it is passed on after an await", async () => {
    const [promise] = subject.direct(async (...args) => subject.take(...(await args)));
    await expect(promise).rejects.toThrow("#depth");
  });

  test("is reported for a name that the caller does not share", () => {
    expect(() => subject.unshared(subject.take)).toThrow("#path");
  });
});

test("each calling place is warned of beside preset-env too", () => {
  const presets = [["@babel/preset-env", { targets: "ie 11", modules: false }]];
  const { subject, warnings } = load("const subject = { m(protected #a) {} };", { checkCalls: "warn" }, { presets });
  subject.m(1);
  subject.m(2);
  expect(warnings).toHaveLength(2);
});

test("a name with special characters stays text", () => {
  const { subject } = load('const subject = { "a\\"$&"(#$ = 0) {} };');
  expect(() => subject['a"$&'](1)).toThrow('a"$&() ignored the argument for its private parameter #$,');
});

test("without the option the output is the same to the byte", () => {
  expect(transform(FACT, { options: { checkCalls: false } }).code).toBe(transform(FACT).code);
  expect(transform(FACT).code).not.toContain("ignored");
});

test("a value that the option does not take is named", () => {
  expect(() => transform("", { options: { checkCalls: true } })).toThrow('false, "warn", "throw", but is true');
});
