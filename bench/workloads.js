// Each variant defines `subject`, and each workload's `run` calls it. The first variant is the baseline.

function variants({ byHand, closure, ordinary, hasTailCall, isProtected }) {
  const declared = isProtected ? ordinary.replace(/\$\w+ =/g, "protected $&") : ordinary;
  const source = declared.replace(/\$(\w+)/g, "#$1");
  return [
    ...(byHand ? [{ name: "by hand", source: byHand }] : []),
    { name: "default parameter", source: ordinary },
    { name: "plugin", source, plugin: ["../lib"] },
    { name: "plugin, hoist", source, plugin: ["../lib", { hoist: true }] },
    ...(closure ? [{ name: "nested closure", source: closure }] : []),
    ...(hasTailCall
      ? [{ name: "tailcall-optimization", source: ordinary, plugin: ["babel-plugin-tailcall-optimization"] }]
      : []),
  ];
}

function accumulate(start, operator) {
  return variants({
    hasTailCall: true,
    byHand: `function subject(n) { let acc = ${start}; while (n > 0) { acc = n ${operator} acc; n = n - 1; } return acc; }`,
    closure: `function subject(n) {
      function go(n, acc) { if (n > 0) return go(n - 1, n ${operator} acc); return acc; }
      return go(n, ${start});
    }`,
    ordinary: `function subject(n, $acc = ${start}) { if (n > 0) return subject(n - 1, n ${operator} $acc); return $acc; }`,
  });
}

const walkBody = (self, depth) => `{
  let total = ${depth};
  if (node.left) total += ${self}(node.left, ${depth} + 1);
  if (node.right) total += ${self}(node.right, ${depth} + 1);
  return total;
}`;
const walk = variants({
  byHand: `function go(node, depth) ${walkBody("go", "depth")} function subject(node) { return go(node, 0); }`,
  closure: `function subject(node) { function go(node, depth) ${walkBody("go", "depth")} return go(node, 0); }`,
  ordinary: `function subject(node, $depth = 0) ${walkBody("subject", "$depth")}`,
});
const PLAIN_NODE = "const node = (left, right) => ({ left, right });";

const NODE_CLASS = `class Node {
  constructor(left, right) { this.left = left; this.right = right; }
  sum($depth = 0) {
    let total = $depth;
    if (this.left) total += this.left.sum($depth + 1);
    if (this.right) total += this.right.sum($depth + 1);
    return total;
  }
}`;
const methods = (definition, isProtected) =>
  variants({
    isProtected,
    ordinary: `${definition} const node = (left, right) => new Node(left, right); const subject = (root) => root.sum();`,
  });

const FACTORY = `const node = (left, right) => ({
  sum($depth = 0) {
    let total = $depth;
    if (left) total += left.sum($depth + 1);
    if (right) total += right.sum($depth + 1);
    return total;
  },
});
const subject = (root) => root.sum();`;

const TWO_CLASSES = `${NODE_CLASS}
class Leaf { sum($depth = 0) { return $depth; } }
const node = (left, right) => (left ? new Node(left, right) : new Leaf());
const subject = (root) => root.sum();`;

const MUTUAL = `function subject(node, $depth = 0) ${walkBody("other", "$depth")}
function other(node, $depth = 0) ${walkBody("subject", "$depth")}`;

// The compiler cannot tell which function a computed key finds, as it cannot for a class in another file.
const THROUGH_SLOT = `const key = "sum"; ${NODE_CLASS.replaceAll(".sum(", "[key](")}`;

const GENERATOR = variants({
  byHand: "function* range(n) { for (let i = 0; i !== n; i++) yield i; }",
  ordinary: "function* range(n, $i = 0) { if ($i === n) return; yield $i; yield* range(n, $i + 1); }",
});
const ASYNC = variants({
  byHand: "async function subject(n) { let acc = 0; while (n > 0) { acc = acc + n; n = n - 1; } return acc; }",
  ordinary: "async function subject(n, $acc = 0) { if (n > 0) return subject(n - 1, $acc + n); return $acc; }",
});

const over = (inputs) => `
  const inputs = ${inputs};
  function run() { let total = 0; for (let i = 0; i < inputs.length; i++) total += subject(inputs[i]); return total; }`;
const LARGE_TREE = `const tree = (levels) => (levels ? node(tree(levels - 1), tree(levels - 1)) : null); ${over("[tree(12)]")}`;
const SMALL_TREES = `const leaf = () => node(null, null);
  ${over("Array.from({ length: 300 }, (_, i) => node(i % 3 > 0 ? leaf() : null, i % 3 > 1 ? leaf() : null))")}`;

module.exports = [
  { name: "Tail recursion, 4,000 deep", variants: accumulate(0, "+"), driver: over("[4000]") },
  {
    name: "Factorial of 5 to 12",
    variants: accumulate(1, "*"),
    driver: over("Array.from({ length: 256 }, (_, i) => 5 + (i % 8))"),
  },
  {
    name: "Tail-recursive generator, 100 items",
    variants: GENERATOR,
    driver: "function run() { let total = 0; for (const item of range(100)) total += item; return total; }",
  },
  {
    name: "Tail-recursive async function, one round",
    variants: ASYNC,
    driver:
      "async function run() { let total = 0; for (let i = 0; i < 100; i++) total += await subject(1); return total; }",
  },
  { name: "Walk a 4,095-node tree", variants: walk, driver: PLAIN_NODE + LARGE_TREE },
  { name: "Walk a 1 to 3-node tree", variants: walk, driver: PLAIN_NODE + SMALL_TREES },
  { name: "Method on children, 4,095 nodes", variants: methods(NODE_CLASS), driver: LARGE_TREE },
  { name: "Method on children, 1 to 3 nodes", variants: methods(NODE_CLASS), driver: SMALL_TREES },
  {
    name: "The same in a class made by a function, 4,095 nodes",
    variants: methods(`const Node = (() => ${NODE_CLASS})();`),
    driver: LARGE_TREE,
  },
  {
    name: "The same with a closure for each node, 4,095 nodes",
    variants: variants({ ordinary: FACTORY }),
    driver: LARGE_TREE,
  },
  ...[
    ["one class", methods(NODE_CLASS, true), LARGE_TREE],
    ["two classes", variants({ ordinary: TWO_CLASSES, isProtected: true }), LARGE_TREE],
    ["objects from a factory", variants({ ordinary: FACTORY, isProtected: true }), LARGE_TREE],
    ["two functions", variants({ ordinary: MUTUAL, isProtected: true }), PLAIN_NODE + LARGE_TREE],
    ["through the shared slot", methods(THROUGH_SLOT, true), LARGE_TREE],
  ].map(([name, variants, driver]) => ({ name: `Protected: ${name}`, variants, driver })),
];
