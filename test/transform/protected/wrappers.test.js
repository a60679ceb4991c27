const mobx = require("mobx");
const { plugin, transform } = require("../../support/babel");

const tree = ({ inConstructor = "", decorator = "" }) => `
  class Node {
    constructor(kid) { this.kid = kid; ${inConstructor} }
    ${decorator} depths(protected #depth = 0) { return [#depth, ...(this.kid?.depths(#depth + 1) ?? [])]; }
  }`;

function build(parts, plugins = []) {
  const { code } = transform(tree(parts), { plugins: [plugin, ...plugins] });
  const Node = new Function("mobx", `${code}; return Node;`)(mobx);
  return new Node(new Node(new Node()));
}

test.each([
  "mobx.makeAutoObservable(this);",
  "mobx.makeAutoObservable(this, {}, { autoBind: true });",
  "mobx.makeObservable(this, { depths: mobx.action });",
])("the value passes through %s", (inConstructor) => {
  const root = build({ inConstructor });
  expect(mobx.isAction(root.depths)).toBe(true);
  expect(root.depths(9)).toEqual([0, 1, 2]);
});

test("the value passes through MobX's decorator", () => {
  const root = build({ decorator: "@mobx.action" }, [["@babel/plugin-proposal-decorators", { version: "2023-11" }]]);
  expect(mobx.isAction(root.depths)).toBe(true);
  expect(root.depths(9)).toEqual([0, 1, 2]);
});

test("Jest's spy sees each step with just its arguments, and passes the value on", () => {
  const root = build({});
  const spy = jest.spyOn(Object.getPrototypeOf(root), "depths");
  expect(root.depths(9)).toEqual([0, 1, 2]);
  expect(spy.mock.calls).toEqual([[9], [1], [2]]);
  spy.mockRestore();
  expect(root.depths(9)).toEqual([0, 1, 2]);
});

test("the metadata lists protected parameters and offers", () => {
  const source = "function f(n, protected #a = 0) { console.log(#a); n.visit(#a); return f(n, 1); }";
  expect(transform(source).metadata.privateParams).toMatchObject([
    {
      privateParams: [{ name: "#a", static: false, protected: true }],
      selfCalls: [
        { kind: "offer", loop: false, loc: { start: { column: 51 } } },
        { kind: "binding", loop: true },
      ],
    },
  ]);
});

test.each([
  ["this.next.size(#count + 1)", true],
  ["table[key](#count + 1)", true],
  ["1 + this.next.size(#count + 1)", false],
  ["super.size(#count + 1)", false],
  ["this.sibling(#count + 1)", false],
])("the metadata says whether the offer %s can loop", (call, loop) => {
  const source = `class A extends B { sibling() {} size(protected #count = 0) { return ${call}; } }`;
  expect(transform(source).metadata.privateParams[0].selfCalls).toMatchObject([{ kind: "offer", loop }]);
});

test.each([
  ["console.log(#a)", 0],
  ["String(#a)", 0],
  ['"-".repeat(#a)', 0],
  ["n.push(#a)", 0],
  ["Math.max.apply(null, #a)", 0],
  ["n.visit(n)", 0],
  ["n.f(n)", 1],
  ["const [x] = [#a]; let y; y = x; n.visit(y)", 1],
  ["for (const x of #a) n.visit(x)", 1],
  ["n.visit(() => #a)", 1],
  ["handlers[n](#a)", 1],
  ["n.map((x) => [n.visit(x), #a])", 0],
  ["globalThis.api.visit(#a)", 1],
])("%s makes %i offers", (statement, count) => {
  const [{ selfCalls }] = transform(`function f(n, protected #a) { ${statement}; }`).metadata.privateParams;
  expect(selfCalls).toHaveLength(count);
});
