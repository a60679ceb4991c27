// The pieces of a family. Member 1 is held as `holders[1][key]`, and its `super` is `parents[1]`.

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

// Ways for the member `from` to name the member `to`. `name` is the name or key that the call shows.
const ROUTES = {
  variable: (from, to) => ({ callee: to.name, name: to.name, receiver: "undefined" }),
  holder: (from, to) => ({ callee: `${to.holder}.${to.key}`, name: to.key, receiver: to.holder }),
  this: (from) => ({ callee: `this.${from.key}`, name: from.key, receiver: "this" }),
  super: (from) => ({
    callee: `super.${from.key}`,
    inModel: `${from.parent}.${from.key}`,
    name: from.key,
    receiver: "this",
  }),
  table: (from, to) => ({ callee: `table[${to.index} + n * 0]`, receiver: "table", isLookedUp: true }),
  result: (from, to) => ({ callee: `log("picked", table[${to.index}])`, receiver: "undefined" }),
};

// `receiver` replaces the route's `this`.
const STYLES = {
  plain: { written: (callee, args) => `${callee}(${args})` },
  optional: { written: (callee, args) => `${callee}?.(${args})` },
  spread: { written: (callee, args) => `${callee}(...[${args}])` },
  call: { written: (callee, args) => `${callee}.call(holders[0], ${args})`, receiver: "holders[0]" },
  apply: { written: (callee, args) => `${callee}.apply(holders[1], [${args}])`, receiver: "holders[1]" },
};

// %p and %q are the first and the last protected parameter. The locals are declared in print.js.
const VALUES = {
  first: { text: "%p", usesProtected: true },
  last: { text: '%q + "+"', usesProtected: true },
  array: { text: "[%p]", usesProtected: true },
  suspended: { text: "(%suspend, %q)", usesProtected: true },
  local: { text: "local", usesProtected: true },
  localOfLocal: { text: "derived", usesProtected: true },
  assignedLocal: { text: "assigned", usesProtected: true },
  constant: { text: '"constant"' },
  logged: { text: 'log("argument", n)' },
  undefined: { text: "undefined" },
  notANumber: { text: "NaN" },
  negativeZero: { text: "-0" },
};

// _ is the call. A closure cannot hold `await` or `yield`.
const PLACES = {
  statement: { text: "finish(_);" },
  caught: { text: 'try { finish(_); } catch (error) { log("caught", error.name); }' },
  loop: { text: "for (let turn = 0; turn < n % 3; turn++) finish(_);" },
  closure: { text: "[0].map(() => _).forEach(finish);", isClosure: true },
  deferred: { text: "finish({ later: () => _ });", isClosure: true },
  returned: { text: "return _;" },
};

const DEFAULTS = { none: "", constant: '"default"', computed: 'log("default", [n])', replays: "replay()" };

module.exports = { DEFAULTS, FORMS, PLACES, ROUTES, STYLES, VALUES };
