// Each variant defines `subject`, and each workload's `run` calls it. The first variant is the baseline.

function variants({ byHand, closure, ordinary, hasTailCall }) {
  const source = ordinary.replace(/\$(\w+)/g, "#$1");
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
const methods = (definition) =>
  variants({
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
];
