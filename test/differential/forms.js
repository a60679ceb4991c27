// Each form defines the function twice, with the syntax and in the model, and sets `holder` and `other`.
// `fn` has the parts of the source, and `made` is the model's function as an expression.

const plain = (define, model) => ({
  callee: "binding",
  source: define,
  model,
  setUp: 'var holder = { tag: "holder", m: f };',
});
const instances = 'var holder = new C("holder"), other = new C("other");';
const constructor = "constructor(tag) { super(); this.tag = tag; }";
const inClass = (source, model, more) => ({
  callee: "key",
  isClass: true,
  source: (fn) => `class C extends Base { ${constructor} ${source(fn)} }`,
  model: (made) => `class C extends Base { ${constructor} ${model(made)} }`,
  setUp: instances,
  ...more,
});
const expression = (fn, name = "") => `${fn.async} function ${fn.star} ${name}(${fn.params}) { ${fn.body} }`;
const arrow = (fn) => `${fn.async} (${fn.params}) => { ${fn.body} }`;
const method = (fn, key = "m") => `${fn.async} ${fn.star} ${key}(${fn.params}) { ${fn.body} }`;
const variable = (made) => `const f = ${made};`;
const factory = (member) => `const make = (tag) => ({ __proto__: Base.prototype, tag, ${member} });`;
const products = 'var holder = make("holder"), other = make("other");';

const FORMS = {
  declaration: plain((fn) => expression(fn, "f"), variable),
  namedExpression: plain((fn) => `const [f] = [${expression(fn, "f")}];`, variable),
  assigned: plain((fn) => `let f; f = ${expression(fn)};`, variable),
  arrow: { ...plain((fn) => `const f = ${arrow(fn)};`, variable), isArrow: true },
  classMethod: inClass(method, (made) => `static { this.prototype.m = ${made}; }`, { hasSuper: true }),
  classFromFactory: {
    callee: "key",
    isClass: true,
    hasSuper: true,
    source: (fn) => `const define = () => class extends Base { ${constructor} ${method(fn)} };`,
    model: (made) =>
      `const define = () => class extends Base { ${constructor} static { this.prototype.m = ${made}; } };`,
    setUp: 'var holder = new (define())("holder"), other = new (define())("other");',
  },
  staticMethod: inClass(
    (fn) => `static ${method(fn)}`,
    (made) => `static m = ${made};`,
    { setUp: 'var holder = C, other = class extends C {}; holder.tag = "holder"; other.tag = "other";' },
  ),
  privateMethod: inClass(
    (fn) => `${method(fn, "#m")} m(...args) { return this.#m(...args); }`,
    (made) => `static { this.prototype.m = ${made}; }`,
    { key: "#m", hasSuper: true },
  ),
  fieldArrow: inClass(
    (fn) => `m = ${arrow(fn)};`,
    (made) => `m = ${made};`,
    { isArrow: true },
  ),
  prototype: {
    callee: "key",
    source: (fn) => `function C(tag) { this.tag = tag; } C.prototype.m = ${expression(fn)};`,
    model: (made) => `function C(tag) { this.tag = tag; } C.prototype.m = ${made};`,
    setUp: instances,
  },
  factoryMethod: {
    callee: "key",
    hasSuper: true,
    source: (fn) => factory(method(fn)),
    model: (made) => factory(`m: ${made}`),
    setUp: products,
  },
  factoryProperty: {
    callee: "key",
    source: (fn) => factory(`m: ${expression(fn)}`),
    model: (made) => factory(`m: ${made}`),
    setUp: products,
  },
};

const asList = (args) => (args === "...arguments" ? "arguments" : `[${args}]`);

// `written` is the call with the syntax. `sendTo` is the object whose method decides at run time, and
// `receiver` is the call's `this` where that is not the same object.
const CALL_STYLES = {
  binding: [
    { written: (args) => `f(${args})`, receiver: "undefined" },
    { written: (args) => `(f)?.(${args})`, receiver: "undefined" },
    { written: (args) => `f.call(this, ${args})`, receiver: "this" },
    { written: (args) => `f.call(n, ${args})`, receiver: "n" },
    { written: (args) => `f.apply(log("receiver", null), ${asList(args)})`, receiver: 'log("receiver", null)' },
  ],
  key: [
    { written: (args, key) => `this.${key}(${args})`, receiver: "this" },
    { written: (args, key) => `this?.${key}(${args})`, receiver: "this" },
    { written: (args, key) => `other.${key}(${args})`, sendTo: "other" },
    {
      written: (args, key) => `log("pick", n % 2 ? holder : other)?.${key}(${args})`,
      sendTo: 'log("pick", n % 2 ? holder : other)',
    },
    { written: (args, key) => `other.${key}?.(${args})`, sendTo: "other" },
    { written: (args, key) => `this.${key}.apply(other, ${asList(args)})`, sendTo: "this", receiver: "other" },
    { written: (args) => `stranger.m(${args})`, sendTo: "stranger" },
  ],
};

module.exports = { CALL_STYLES, FORMS };
