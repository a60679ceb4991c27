const { inject } = require("../../lib/testing");
const { FACT, plugin, transform } = require("../support/babel");

const load = (source, config) => {
  const { code } = transform(source, { options: { inject: true }, ...config });
  return new Function(`${code}; return subject;`)();
};

const PARAMS = '(#p = "p", static #s = "s")';
const BODY = "{ return #p + #s; }";
const METHOD = `${PARAMS} ${BODY}`;

const FORMS = {
  declaration: `function subject${METHOD}`,
  "declaration in a block": `let subject; { subject = f; function f${METHOD} }`,
  "declaration in a case that is skipped": `let subject;
    switch (2) { case 1: function f(#p = "p", #s = "s") ${BODY} case 2: subject = f; }`,
  expression: `const subject = function ${METHOD};`,
  arrow: `const subject = ${PARAMS} => #p + #s;`,
  async: `async function subject${METHOD}`,
  generator: `function* subject${METHOD}`,
  loop: `function subject(n = 1, ${PARAMS.slice(1)} { return n ? subject(0) : #p + #s; }`,
  protected: `const subject = (protected ${PARAMS.slice(1)} => #p + #s;`,
  "object method": `const subject = { m${METHOD} }.m;`,
  "method of a named object": `const o = { m${METHOD} }; const subject = o.m;`,
  "arrow in an object": `const z = 1, o = { m: ${PARAMS} => #p + #s }; const subject = o.m;`,
  "declaration that is called early": `const early = (static #v = typeof f) => #v, subject = f; function f${METHOD}`,
  "two computed methods": `const [j, k] = "jk"; class A { [j]${METHOD} [k](#z) {} } const subject = A.prototype.j;`,
  "computed method": `const k = Symbol(); const subject = { [k]${METHOD} }[k];`,
  "method with super": `const subject = { m${PARAMS} { super.x; return #p + #s; } }.m;`,
  "class method": `class A { m${METHOD} } const subject = A.prototype.m;`,
  "static method": `const subject = class { static x = String(); static m${METHOD} }.m;`,
  "computed class method": `const k = "m"; class A { [k]${METHOD} } const subject = A.prototype.m;`,
  "private method": `const subject = new (class { #m${METHOD} m = this.#m; })().m;`,
  "static private method": `const subject = class { static #m${METHOD} static m = this.#m; }.m;`,
  field: `const subject = new (class { m = ${PARAMS} => #p + #s; })().m;`,
  "method that calls children": `class A { m${PARAMS} { this.kid?.m(1); return #p + #s; } } const subject = A.prototype.m;`,
};

describe.each([
  ["a module", {}],
  ["a script", { sourceType: "script" }],
  ["ES5", { presets: [["@babel/preset-env", { targets: "ie 11", modules: false }]] }],
])("in %s", (_, config) => {
  test.each(Object.keys(FORMS))("replaces and restores the values of: %s", async (form) => {
    const subject = load(FORMS[form], config);
    const result = async () => {
      const value = await subject.call({});
      return form === "generator" ? value.next().value : value;
    };
    const injection = inject(subject, { "#p": "P", "#s": "S" });
    expect(await result()).toBe("PS");
    injection.restore();
    expect(await result()).toBe("ps");
  });
});

test("an anonymous default export keeps its name", () => {
  const { code } = transform(`export default function ${METHOD}`, {
    plugins: [[plugin, { inject: true }], "@babel/plugin-transform-modules-commonjs"],
  });
  const exports = {};
  new Function("exports", code)(exports);
  inject(exports.default, { "#s": "S" });
  expect([exports.default(), exports.default.name]).toEqual(["pS", "default"]);
});

test("a private method stays injected when another instance is made", () => {
  const Class = load(`const subject = class { #m${METHOD} m = this.#m; };`);
  inject(new Class().m, { "#p": "P" });
  expect(new Class().m()).toBe("Ps");
});

test("each function object has its own values", () => {
  const make = load(`const subject = () => ${PARAMS} => #p + #s;`);
  const [a, b] = [make(), make()];
  inject(a, { "#p": "P", "#s": "S" });
  expect([a(), b()]).toEqual(["PS", "ps"]);
});

test("a default is replaced, not a value that a self-call passes", () => {
  const subject = load("function subject(n, #acc) { return n ? subject(n - 1, [#acc, n]) : #acc; }");
  inject(subject, { "#acc": "start" });
  expect(subject(1, "outside")).toEqual(["start", 1]);
});

test("injections nest, and may be restored in any order, or twice", () => {
  const subject = load(FORMS.arrow);
  const [first, second, third] = ["1", "2", "3"].map((value) => inject(subject, { "#p": value, "#s": value }));
  const seen = [third, third, first, second].map((injection) => (injection.restore(), subject()));
  expect(seen).toEqual(["22", "22", "22", "ps"]);
});

test("restoring brings back what a static parameter held at the time", () => {
  const subject = load("const subject = (static #last = 0) => ++#last;");
  subject();
  const injection = inject(subject, { "#last": 10 });
  expect(subject()).toBe(11);
  injection[Symbol.dispose]();
  expect(subject()).toBe(2);
});

test("an unknown name lists the known ones, and changes nothing", () => {
  const subject = load(FORMS.declaration);
  expect(() => inject(subject, { "#s": "S", "#q": 1 })).toThrow('subject has no parameter "#q". It has #p, #s.');
  expect(subject()).toBe("ps");
});

test("without the option the output is unchanged, and inject names the option", () => {
  expect(transform(FACT, { options: { inject: false } }).code).toBe(transform(FACT).code);
  expect(transform(FORMS.declaration).code).not.toContain("inject");
  expect(() => inject(load(FORMS.declaration, { options: {} }), { "#s": 1 })).toThrow("`inject: true`");
});

test("bad arguments are named", () => {
  expect(() => inject(undefined, {})).toThrow("takes a function, but was given undefined");
  expect(() => inject(load(FORMS.arrow))).toThrow("takes the values as an object");
});
