const { lostIn, marked } = require("./find");

const FACT = "function fact(n, #acc = 1) { return n ? fact(n - 1, n * #acc) : #acc; }";
const SHARED = "function walk(n, protected #d = 0) { return n ? helper(n - 1, #d + 1) : #d; }";
const FILE = "class File { print(#d = 0) { return #d; } }";
const PRINT = "print(#d = 0) { return this.next.print(#d + 1); }";
const LOST_PRINT = PRINT.replace("#d + 1", "«#d + 1»");
const SHARED_PRINT = PRINT.replace("#d", "protected #d");
const ON_THIS = "m(n, #d = 0) { return this.m(n - 1, #d + 1); }";
const retry = (body) => `function retry(job, #attempt = 0) { ${body} }`;
const component = (params, props, body = "") => `function Tree(${params}) { ${body} return <Tree ${props} />; }`;

// `«…»` is the argument that the warning points at.
const LOST = {
  outside: [
    `${FACT} fact(3, «999»);`,
    `${FACT} fact.call(null, 3, «9»); fact.apply(null, [3, «9»]); fact?.(3, «9»); (fact as any)(3, «9»);`,
    `${FACT} fact.bind(null, 3, «9»); new fact(3, «9»); fact(...rest, 3, «9»);`,
    `${FACT} const alias = fact, again = alias; again(3, «9»);`,
    `${FACT} const api = { run: fact }; api.run(3, «9»);`,
    `${FACT} setTimeout(fact, 0, 3, «9»); Reflect.apply(fact, null, [3, «9»]);`,
    "((n, #a = 0) => #a)(1, «2»);",
    "function f(n, #a = 0, #b = 0) {} f(1, undefined, «2»);",
    "function walk(n, #d = 0) { return helper(n, #d + 1); } function helper(n, d) { return walk(n, «d»); }",
    `${SHARED} function helper(n, d) { return walk(n, «d + 1»); }`,
    `${SHARED} function helper(list, d) { return list.map((n) => walk(n, «d»)); }`,
    `${SHARED} function helper(node, d) { return walk(node.next, «d»); }`,
    `${SHARED} function helper(node, d) { const next = node.next; return walk(next, «d»); }`,
    `${SHARED} function helper(n, d) { setTimeout(() => walk(n, «d»)); setTimeout(walk, 0, n, «d»); }`,
    `${SHARED} walk(1, «2»);`,
    `class A { ${ON_THIS} start() { return this.m(3, «0»); } } new A().m(3, «1»);`,
    "class A { #m(#d = 0) {} start(other) { other.#m(«1»); } }",
  ],
  unshared: [
    "const even = (n, #s = 0) => odd(n - 1, «#s + 1»), odd = (n, #s = 0) => even(n - 1, «#s + 1»);",
    "const a = (n, protected #s = 0) => b(n, «#s + 1»), b = (n, #s = 0) => #s;",
    "const a = (n, #s = 0) => b(n, «#s + 1»), b = (n, protected #s = 0) => #s;",
    "const a = (n, protected #s = 0) => b(n, «#s + 1»), b = (n, protected #t = 0) => #t;",
    "const a = (protected #s = 0, protected #t = 0) => b(#s, «#t»), b = (protected #s = 0, protected #u = 0) => #u;",
    "const a = (n, #s = 0) => b(...n, «#s + 1»), b = (n, #s = 0) => #s;",
    "const a = (n, protected #s = 0) => b.bind(null, n, «#s + 1»), b = (n, protected #s = 0) => #s;",
    "const leaf = { m(#d = 0) {} }, root = { m(protected #d = 0) { return leaf.m(«#d + 1»); } };",
    "class A { a(#d = 0) { this.b(«#d + 1»); } b(#d = 0) { this.a(«#d»); } }",
    `${FILE} class Link extends File { print(#d = 0) { return super.print(«#d»); } }`,
    "const on = { leaf(n, #d = 0) {}, box(n, #d = 0) { on[n.type](n.inner, «#d + 1»); } };",
  ],
  sibling: [
    `${FILE} class Folder { ${LOST_PRINT} }`,
    `class A { ${LOST_PRINT} } class B { ${LOST_PRINT} }`,
    `${FILE} class Folder { print(protected #d = 0) { return this.next?.print(«#d + 1»); } }`,
    `class File { print(protected #d = 0) {} } class Folder { ${LOST_PRINT} }`,
    "class File { print(protected #e = 0) {} } class Folder { print(protected #d = 0) { this.next.print(«#d + 1»); } }",
    `const leaf = () => ({ print: (#d = 0) => #d }), dir = (next) => ({ ${LOST_PRINT} });`,
    "A.prototype.m = function (#d = 0) {}; B.prototype.m = function (#d = 0) { this.next.m(«#d + 1»); };",
    `${FILE} const mixin = (Base) => class extends Base { print(#d = 0) { return super.print(«#d»); } };`,
  ],
  override: [
    "class A { m(n, #d = 0) { this.m(n - 1, «#d + 1»); } } class B extends A { m(n, #d = 0) {} }",
    "class A { m(n, protected #d = 0) { this.m(n - 1, «#d + 1»); } } class B extends A { m(n, #d = 0) {} }",
  ],
  wrapped: [
    ...[
      "this.print = this.print.bind(this);",
      "this.print = memoize(this.print);",
      "makeAutoObservable(this);",
      "mobx.makeAutoObservable(this, { next: false }, { autoBind: true });",
      "makeObservable(this, { next: observable, print: action });",
      "autoBind(this);",
      'autoBind(this, { include: ["print"] });',
      'autoBind(this, { exclude: ["other"] });',
      '_.bindAll(this, ["print"]);',
    ].map((wrap) => `class A { constructor() { ${wrap} } ${LOST_PRINT} }`),
    `class A { @logged ${LOST_PRINT} }`,
    `@autobind class A { ${LOST_PRINT} }`,
    `class Base { constructor() { autoBind(this); } } class A extends Base { ${LOST_PRINT} }`,
    `class A { ${LOST_PRINT} } class B extends A { constructor() { super(); this.print = this.print.bind(this); } }`,
    `class A { ${LOST_PRINT} } jest.spyOn(A.prototype, "print");`,
    `class A { ${LOST_PRINT} } const old = A.prototype.print; A.prototype.print = function () { return old.apply(this, arguments); };`,
    `const make = (next) => observable({ next, ${LOST_PRINT} });`,
    "function A() { autoBind(this); } A.prototype.m = function (#d = 0) { this.next.m(«#d + 1»); };",
    "const o = { m(n, #d = 0) { o.m(n, «#d + 1»); } }; makeAutoObservable(o);",
    "class A { m = action((#d = 0) => this.next.m(«#d + 1»)); }",
    "const cached = memoize(fib); function fib(n, #d = 0) { return cached(n - 1, «#d + 1»); }",
  ],
  handedOver: [
    ...[
      "setTimeout(retry, 10, job, «#attempt + 1»);",
      "const next = #attempt + 1; window.setInterval(retry, 10, job, «next»);",
      "setImmediate(retry, job, «1»);",
      "process.nextTick(retry, job, «#attempt»);",
      "Reflect.apply(retry, this, [job, «#attempt + 1»]);",
      "job.queue.defer(retry, job, «#attempt + 1»);",
      "enqueue(retry, [job, «#attempt + 1»]);",
    ].map(retry),
    "function retry(job, protected #n = 0) { setTimeout(retry, 10, job, «#n + 1»); Reflect.apply(retry, null, [job, «#n»]); }",
    "function poll(#wait = 1) { setTimeout(poll, #wait, «#wait * 2»); }",
    `const later = (f, ...args) => f(...args); ${retry("later(retry, job, «#attempt»);")}`,
    "class A { retry(#n = 0) { setTimeout(this.retry.bind(this), 10, «#n + 1»); } }",
    "class A { m(#d = 0) { Reflect.apply(this.next.m, this.next, [«#d + 1»]); } }",
    "class A { m(#d = 0) { return this.next.m.bind(this.next, «#d + 1»); } }",
    "const a = (protected #n = 0) => setTimeout(b, 0, «#n + 1»), b = (protected #n = 0) => #n;",
  ],
  alias: [
    ...[
      "const again = retry; again(job, «#attempt + 1»);",
      "const again = retry.bind(this); again(job, «#attempt + 1»);",
      "(job.ok ? finish : retry)(job, «#attempt + 1»);",
      "(0, retry)(job, «#attempt + 1»);",
    ].map(retry),
    `const api = { retry }; ${retry("api.retry(job, «#attempt + 1»);")}`,
    "class A { m(n, #d = 0) { const { m } = this; return m(n, «#d + 1»); } }",
    "function f(n, protected #top = true) { const g = f; g(n, «false»); }",
  ],
  prop: [
    component("{ node }, #depth = 0", "node={node.next} «depth={#depth + 1}»"),
    component("{ node, depth }, #depth = 0", "node={node.next} «depth={#depth + 1}»"),
    component("props, protected #depth = 0", "node={props.node} «level={next}»", "const next = #depth + 1;"),
    component("{ node, ...rest }, #depth = 0", "{...rest} «depth={#depth + 1}»"),
    "const Tree = memo(({ node }, #depth = 0) => <Tree node={node} «depth={#depth + 1}» />);",
  ],
  static: [
    "function fib(n, static #memo = new Map()) { return fib(n - 1, «#memo»); }",
    "function f(n, #a = 0, static #d = 0) { const next = #d + 1; return f(n - 1, #a, «next»); }",
    "class A { m(n, static #d = 0) { return this.m(n - 1, «#d + 1»); } }",
    "class A { static m(n, protected #a = 0, static #d = 0) { return A.m(n - 1, #a, «#d + 1»); } }",
  ],
};

describe.each(Object.entries(LOST))("%s", (cause, sources) => {
  test.each(sources)("%s", (source) => {
    const code = source.replace(/[«»]/g, "");
    const lost = lostIn(code);
    expect(marked(code, lost)).toBe(source);
    expect([...new Set(lost.map((each) => each.cause))]).toEqual([cause]);
    for (const { message, param } of lost) expect(message).toContain(param.name);
  });
});

test.each([
  // Outside calls
  `${FACT} fact(3); fact(3, undefined); fact(3, void 0); fact(...args); [1].map(fact); fact.call(null, 3);`,
  `${FACT} { const fact = other; fact(3, 2); } stranger.fact(3, 2);`,
  `${FACT} fact = other; fact(3, 2);`,
  `${FACT} with (scope) fact(3, 2);`,
  `${FACT} const size = measure(fact); size(3, 2);`,
  `${FACT} list.reduce(fact, 1); list.map(fact, this); setTimeout(fact, 10, 3); expect(fact, 3, 2);`,
  "function f(n, #a = 0) { return arguments[1]; } f(1, 2);",
  "class A { m(#d = 0) {} start() { this.m(1); } } class B extends A { m(depth) {} }",
  "function f(n, #a = 0) { function helper(k) { return f(k, #a + 1); } return helper(n); }",
  // Offers that are taken
  "const even = (n, protected #s = 0) => odd(n - 1, #s + 1), odd = (n, protected #s = 0) => even.call(null, n, 0);",
  'const b = (protected #a = 0, protected #b = 0) => #b, a = (protected #b = 0) => b("x", #b + 1);',
  "function f(n, protected #d = 0) { const g = f; g(n, #d + 1); }",
  "const walk = memoize((n, protected #d = 0) => walk(n - 1, #d + 1));",
  "const cached = memoize(fib); function fib(n, protected #d = 0) { return cached(n - 1, #d + 1); }",
  `${SHARED} function helper(n, d) { log(n); return walk(n, d); }`,
  `${SHARED} const helper = (...args) => lock(() => walk(args[0], args[1]));`,
  `${SHARED} const helper = (n, d) => { const same = n; return Reflect.apply(walk, null, [same, d]); };`,
  `class File { print(protected #d = 0) {} } class Folder { ${SHARED_PRINT} }`,
  `class A { constructor() { makeAutoObservable(this); this.print = this.print.bind(this); } @logged ${SHARED_PRINT} }`,
  "class A { m(protected #d = 0) { this.m(#d + 1); } } class B extends A { m(protected #d = 0) { super.m(#d); } }",
  "const on = { leaf(n, protected #d = 0) {}, box(n, protected #d = 0) { on[n.type](n.inner, #d + 1); } };",
  "class A { size(n, #seen = []) {} visit(n, #d = 0) { this[n.type](n, #d + 1); } }",
  // Methods
  `class A { ${PRINT} }`,
  `class File { print(depth) {} } class Folder { ${PRINT} }`,
  `class File { print(depth, #e = 0) {} } class Folder { ${PRINT} }`,
  `class File { static print(#d = 0) {} } class Folder { ${PRINT} }`,
  `${FILE} class Folder { print(#d = 0) { return this.next.print(); } }`,
  `class A { ${ON_THIS} } class B { ${ON_THIS} }`,
  `class A { m(n, #d = 0) {} } class B extends A { ${ON_THIS} }`,
  `class A { ${PRINT} } class B { ${PRINT.replaceAll("#d", "#indent")} }`,
  "class A { static m(#d = 0) { A.m(#d + 1); } } class B { static m(#d = 0) { B.m(#d + 1); } }",
  "class A { #m(#d = 0) { this.next.#m(#d + 1); } } class B { #m(#d = 0) {} }",
  "class A { log(#d = 0) { console.log(#d); } } class B { log(#d = 0) {} }",
  `import Base from "base"; ${FILE} class A extends Base { print(#d = 0) { super.print(#d); } }`,
  // Wrappers that are not in the way
  `class A { constructor() { this.m = this.m.bind(this); makeAutoObservable(this); } @logged ${ON_THIS} }`,
  ...[
    "this.onClick = this.print.bind(this);",
    "this.other = this.other.bind(this);",
    "this.print = source.print;",
    "makeAutoObservable(this, { print: false });",
    "makeAutoObservable(this, overrides);",
    "makeObservable(this, { next: observable });",
    'autoBind(this, { exclude: ["print"] });',
    'autoBind(this, { include: ["other"] });',
    "autoBind(this, { exclude: [/^pr/] });",
  ].map((wrap) => `class A { constructor() { ${wrap} } ${PRINT} }`),
  `class A { ${PRINT} } class B { constructor() { autoBind(this); this.print = this.print.bind(this); } }`,
  `class A { ${PRINT} } observable(new A());`,
  "class A { constructor() { autoBind(this); } static m(#d = 0) { A.m(#d + 1); } }",
  `@sealed class A { ${PRINT} }`,
  "class A { constructor() { autoBind(this); } m(#d = 0) { A.prototype.m.call(this.next, #d + 1); } }",
  // The function beside a value that is not for it
  ...[
    "setTimeout(() => retry(job, #attempt + 1), 10);",
    "setTimeout(retry, 100 * #attempt, job);",
    "console.log(retry, job, #attempt + 1);",
    "trace(retry, job, #attempt);",
    "attempts.set(retry, #attempt + 1);",
    "job.parts.reduce(retry, #attempt + 1);",
    "report(retry(job), job, #attempt + 1);",
  ].map(retry),
  "function poll(#wait = 1) { setTimeout(poll, #wait * 2); later(poll, #wait * 2); }",
  `const later = (f, job, wait) => sleep(wait).then(() => f(job)); ${retry("later(retry, job, #attempt * 2);")}`,
  // Props that are read
  component("{ depth }, #depth = depth ?? 0", "depth={#depth + 1}"),
  component("props, #depth = props.depth", "depth={#depth + 1}"),
  component("props, #depth = depthOf(props)", "depth={#depth + 1}"),
  component("props, #id = newId()", "key={#id} parent={#id}", "const { parent } = props; use(parent);"),
  component("{ node, ...rest }, #id = newId()", "title={#id}", "use(rest);"),
  component("{ node }, static #theme = dark", "node={node} theme={#theme}"),
  "function Tree({ node }, #depth = 0) { return <Row depth={#depth} />; }",
  // Static values
  "function f(n, static #step = 1) { return f(n - #step); }",
  "function f(...args) { return (g, static #s = 1) => g(1, #s); }",
  "function f(n, ...rest, static #s = 1) { return f(n, #s); }",
  "function f(n, static #s = 1) { return arguments[1] ?? f(n, #s); }",
  'class A { log(text, static #tag = "a") { this.inner.log(text, #tag); } }',
])("right code gets no warning: %s", (code) => {
  expect(marked(code, lostIn(code))).toBe(code);
});
