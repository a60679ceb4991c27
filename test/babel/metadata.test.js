const { FACT, transform } = require("../support/babel");

const metadataOf = (source, options) => transform(source, { options }).metadata.privateParams;
const range = (line, column, endLine, endColumn) => ({
  start: { line, column },
  end: { line: endLine, column: endColumn },
});

test("the metadata gives a function's name, place, parameters and self-calls", () => {
  const source = `
function walk(node, { left, right: r } = {}, #depth = 0, static #seen = new Set()) {
  walk(left, {}, #depth + 1);
  return walk(r, {}, #depth + 1);
}`;
  expect(metadataOf(source)).toEqual([
    {
      name: "walk",
      loc: range(2, 0, 5, 1),
      publicParams: ["node", "{ left, r }"],
      privateParams: [
        { name: "#depth", static: false },
        { name: "#seen", static: true },
      ],
      selfCalls: [
        { loc: range(3, 2, 3, 28), kind: "binding", loop: false },
        { loc: range(4, 9, 4, 32), kind: "binding", loop: true },
      ],
    },
  ]);
});

test("every form is listed in source order under the name a reader would use", () => {
  const source = `
    const arrow = (#a) => [function (#b) {}];
    class A { method(#a) {} #hidden(#a) {} field = (#a) => {}; [key](#a) {} }
    A.prototype.assigned = function (#a) {};
    export default function (#a) {}`;
  const names = metadataOf(source).map(({ name }) => name);
  expect(names).toEqual(["arrow", null, "method", "#hidden", "field", null, "assigned", "default"]);
});

test("a self-call is listed with its kind, and whether it became a jump", () => {
  const [{ selfCalls }] = metadataOf("({ m(x, #d = 0) { x.m(x, 1); this.m(x); return this.m(x, 2); } })");
  expect(selfCalls).toMatchObject([
    { kind: "receiver", loop: false },
    { kind: "this", loop: true },
  ]);
});

test("no call is a loop with tailCalls: false", () => {
  expect(metadataOf(FACT, { tailCalls: false })[0].selfCalls).toMatchObject([{ loop: false }]);
});

test("it is plain data, and empty for a file without the syntax", () => {
  expect(JSON.parse(JSON.stringify(metadataOf(FACT)))).toStrictEqual(metadataOf(FACT));
  expect(metadataOf("class A { #x; }")).toEqual([]);
});
