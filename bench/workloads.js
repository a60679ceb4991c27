// Each variant defines `subject`, and each workload's `run` calls it. The first variant is the baseline.
// In `ordinary` and `modules`, `$name` marks the parameter that the plugin's variants make private.

const { PLUGIN } = require("./load-variant");

/** The default exports of `modules`, each compiled apart, are in scope of the source as the array `imported`. */
function variants({ byHand, closure, ordinary, modules = [], hasTailCall, isProtected }) {
  const declare = (text) => (isProtected ? text.replace(/\$\w+ =/g, "protected $&") : text);
  const [source, ...others] = [ordinary, ...modules].map((text) => declare(text).replace(/\$(\w+)/g, "#$1"));
  return [
    ...(byHand ? [{ name: "by hand", source: byHand }] : []),
    { name: "default parameter", source: ordinary, modules },
    { name: "plugin", source, modules: others, plugin: [PLUGIN] },
    { name: "plugin, hoist", source, modules: others, plugin: [PLUGIN, { hoist: true }] },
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

const patternBody = (callee) =>
  `{ return $depth + (left ? ${callee}(left, $depth + 1) : 0) + (right ? ${callee}(right, $depth + 1) : 0); }`;
const MUTUAL_WITH_PATTERN = `function subject({ left, right }, $depth = 0) ${patternBody("other")}
function other({ left, right }, $depth = 0) ${patternBody("subject")}`;

/** The nodes take the classes in turn, so each call site meets all of them. */
const acrossFiles = (count, definition = NODE_CLASS) =>
  variants({
    isProtected: true,
    modules: Array(count).fill(`export default ${definition}`),
    ordinary: `let made = 0;
      const node = (left, right) => new imported[made++ % ${count}](left, right);
      const subject = (root) => root.sum();`,
  });

const WRAPPED_CLASS = `${NODE_CLASS}
const { sum } = Node.prototype;
Node.prototype.sum = function (...args) { return sum.apply(this, args); };`;

const TO_ORDINARY_IMPORT = variants({
  isProtected: true,
  modules: ["export default (node, depth) => depth + (node.left ? 1 : 0);"],
  ordinary: `const [weigh] = imported;
    function subject(node, $depth = 0) ${walkBody("subject", "$depth").replace("total = $depth", "total = weigh(node, $depth)")}`,
});

const ASYNC_CLASS = NODE_CLASS.replace("sum($", "async sum($").replaceAll("+= this", "+= await this");
const GENERATOR_CLASS = `class Node {
  constructor(left, right) { this.left = left; this.right = right; }
  *sum($depth = 0) {
    if (this.left) yield* this.left.sum($depth + 1);
    if (this.right) yield* this.right.sum($depth + 1);
    yield $depth;
  }
}`;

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
const TREE = "const tree = (levels) => (levels ? node(tree(levels - 1), tree(levels - 1)) : null);";
const LARGE_TREE = TREE + over("[tree(12)]");
const ONE_TREE = `${TREE} const root = tree(12);`;
const SMALL_TREES = `const leaf = () => node(null, null);
  ${over("Array.from({ length: 300 }, (_, i) => node(i % 3 > 0 ? leaf() : null, i % 3 > 1 ? leaf() : null))")}`;

const workloads = [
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
    [
      "two functions with a pattern",
      variants({ ordinary: MUTUAL_WITH_PATTERN, isProtected: true }),
      PLAIN_NODE + LARGE_TREE,
    ],
    ["two classes in two files", acrossFiles(2), LARGE_TREE],
    ["six classes in six files", acrossFiles(6), LARGE_TREE],
    ["through a wrapper", methods(WRAPPED_CLASS, true), LARGE_TREE],
    ["to an imported function that takes no offer", TO_ORDINARY_IMPORT, PLAIN_NODE + LARGE_TREE],
    ["async methods in two files", acrossFiles(2, ASYNC_CLASS), `${ONE_TREE} const run = () => subject(root);`],
    [
      "generators in two files",
      acrossFiles(2, GENERATOR_CLASS),
      `${ONE_TREE} function run() { let total = 0; for (const depth of subject(root)) total += depth; return total; }`,
    ],
  ].map(([name, variants, driver]) => ({ name: `Protected: ${name}`, variants, driver })),
];

module.exports = { variants, workloads };
