// The ways to define a member of a family. Member 1 is held as `holders[1][key]`, and its `super` is `parents[1]`.

const expression = (fn, name = "") => `${fn.async} function ${fn.star} ${name}(${fn.params}) { ${fn.body} }`;
const arrow = (fn) => `${fn.async} (${fn.params}) => { ${fn.body} }`;
const method = (fn, key = fn.key) => `${fn.async} ${fn.star} ${key}(${fn.params}) { ${fn.body} }`;
const object = (fn, member) => `{ __proto__: ${fn.parent}, ${member} }`;
const subclass = (fn, members) => `class extends classOf(${fn.parent}) { ${members} }`;

const variable = (declare, more) => ({
  name: "variable",
  source: (fn) => `${declare(fn)}\n${fn.holder} = ${object(fn, `${fn.key}: ${fn.name}`)};`,
  ...more,
});
const property = (holder, more) => ({ name: "key", source: (fn) => `${fn.holder} = ${holder(fn)};`, ...more });
const inClass = (holder, more) => property(holder, { isStrict: true, hasSuper: true, ...more });

// `name` is what the file knows the function by, and `arrowThis` is the `this` of an arrow.
const FORMS = {
  declaration: variable((fn) => expression(fn, fn.name)),
  namedExpression: variable((fn) => `const [${fn.name}] = [${expression(fn, fn.name)}];`),
  assigned: variable((fn) => `let ${fn.name}; ${fn.name} = ${expression(fn)};`),
  arrow: variable((fn) => `const ${fn.name} = ${arrow(fn)};`, { arrowThis: "file" }),
  decorated: variable((fn) => `const ${fn.name} = wrap(${fn.wrappers}, ${expression(fn)});`, { isDecorated: true }),
  objectMethod: property((fn) => object(fn, method(fn)), { hasSuper: true }),
  objectProperty: property((fn) => object(fn, `${fn.key}: ${expression(fn)}`)),
  objectArrow: property((fn) => object(fn, `${fn.key}: ${arrow(fn)}`), { arrowThis: "file" }),
  computedKey: property((fn) => object(fn, method(fn, `[String("${fn.key}")]`)), { name: null, hasSuper: true }),
  factoryMethod: property((fn) => `[0, 1].map(() => (${object(fn, method(fn))}))[1]`, { hasSuper: true }),
  classMethod: inClass((fn) => `new (${subclass(fn, method(fn))})()`),
  staticMethod: inClass((fn) => subclass(fn, `static ${method(fn)}`)),
  privateMethod: inClass((fn) => `new (${subclass(fn, `${method(fn, "#own")} ${fn.key} = this.#own;`)})()`, {
    name: null,
  }),
  fieldArrow: inClass((fn) => `new (${subclass(fn, `${fn.key} = ${arrow(fn)};`)})()`, { arrowThis: "holder" }),
  attached: {
    name: "key",
    source: (fn) => `${fn.holder} = ${object(fn, "")}; ${fn.holder}.${fn.key} = ${expression(fn)};`,
  },
};

const DEFAULTS = { none: "", constant: '"default"', computed: 'log("default", [n])', replays: "replay()" };

module.exports = { DEFAULTS, FORMS };
