// The pieces of a call from one member of a family to another.

const byKey = (object, key, more) => ({ callee: `${object}.${key}`, name: key, receiver: object, ...more });
const lookedUp = (callee, receiver = "undefined") => ({ callee, receiver, isFar: true });

// Ways for the member `from` to name the member `to`. `name` is the name or key that the call shows.
// `isFar` marks a looked-up or imported callee, and `isBuiltIn` one that is taken for a built-in method.
// `inScript` is the route that a file with no `import` takes instead.
const ROUTES = {
  variable: (from, to) => ({ callee: to.name, name: to.name, receiver: "undefined" }),
  holder: (from, to) => byKey(to.holder, to.key, { isBuiltIn: to.key === "find" }),
  this: (from, to) => byKey("this", to.key, { mayBeMissing: true }),
  ownKey: (from) => byKey("this", from.key, { mayBeMissing: true }),
  super: (from, to) => byKey("super", to.key, { inModel: `${from.parent}.${to.key}`, receiver: "this" }),
  result: (from, to) => ({ callee: `log("picked", table[${to.index}])`, receiver: "undefined" }),
  table: (from, to) => lookedUp(`table[${to.index} + n * 0]`, "table"),
  thisTable: () => ({ ...lookedUp("this[key]", "this"), mayBeMissing: true }),
  map: (from, to) => lookedUp(`registry.get(${to.index} + n * 0)`),
  local: (from, to) => lookedUp(`found${to.index}`),
  namespace: (from, to) => byKey(`file${to.file}`, `export${to.index}`, { isFar: true }),
  exportedObject: (from, to) => byKey(`file${to.file}.object${to.index}`, to.key, { isFar: true }),
  import: (from, to) => ({ ...lookedUp(`imported${to.index}`), inModel: `table[${to.index}]`, inScript: "namespace" }),
  importedObject: (from, to) => ({
    ...byKey(to.holder, to.key, { isFar: true, inScript: "exportedObject" }),
    callee: `object${to.index}.${to.key}`,
    inModel: `${to.holder}.${to.key}`,
  }),
};

// `receiver` replaces the route's `this`.
const STYLES = {
  plain: { written: (callee, args) => `${callee}(${args})` },
  optional: { written: (callee, args) => `${callee}?.(${args})` },
  spread: { written: (callee, args) => `${callee}(...[${args}])` },
  call: { written: (callee, args) => `${callee}.call(holders[0], ${args})`, receiver: "holders[0]" },
  apply: { written: (callee, args) => `${callee}.apply(holders[1], [${args}])`, receiver: "holders[1]" },
};

const FORWARDING_STYLES = {
  spread: { written: (callee) => `${callee}(...arguments)` },
  apply: { written: (callee) => `${callee}.apply(holders[1], arguments)`, receiver: "holders[1]" },
};

// %p and %q are the first and the last protected parameter. The locals are declared in print.js.
const STATE = {
  first: "%p",
  last: '%q + "+"',
  array: "[%p]",
  suspended: "(%suspend, %q)",
  local: "local",
  localOfLocal: "derived",
  assignedLocal: "assigned",
};

// `item` is state only where the place says so.
const NOT_STATE = {
  constant: '"constant"',
  logged: 'log("argument", n)',
  undefined: "undefined",
  notANumber: "NaN",
  negativeZero: "-0",
  item: "item",
  index: "index",
};

// _ is the call. A closure cannot hold `await` or `yield`.
const iterating = (collection, more) => ({
  text: `${collection}.forEach((item, index) => finish(_));`,
  isClosure: true,
  ...more,
});
const PLACES = {
  statement: { text: "finish(_);" },
  caught: { text: 'try { finish(_); } catch (error) { log("caught", error.name); }' },
  loop: { text: "for (let turn = 0; turn < n % 3; turn++) finish(_);" },
  closure: { text: "[0].map(() => _).forEach(finish);", isClosure: true },
  deferred: { text: "finish({ later: () => _ });", isClosure: true },
  returned: { text: "return _;" },
  delegated: { text: "return %delegate _;" },
  returnedAfterPause: { text: "%suspend; keep(() => [n, %p, this]); return %delegate _;" },
  itemsWithState: iterating("[%p]", { itemIsState: true }),
  chosenItems: iterating('(%p ? ["kid"] : ["other kid"])'),
  filteredItems: iterating('["kid"].filter((each) => each !== %p)'),
};

module.exports = { FORWARDING_STYLES, NOT_STATE, PLACES, ROUTES, STATE, STYLES };
