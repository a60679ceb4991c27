// Generated inputs for the compile-time benchmark. `sigil` is "#", or "$" for the same code without the syntax.

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

const ordinary = (i) => `/** Totals the rows of report ${i}. */
export function report${i}(rows, { limit = 10, label } = {}) {
  const totals = new Map();
  for (const row of rows.slice(0, limit)) {
    if (row.kind === "skip" || !row.amount) continue;
    totals.set(row.kind, (totals.get(row.kind) ?? 0) + row.amount * ${i});
  }
  const lines = [...totals].map(([kind, sum]) => \`\${label}: \${kind} \${sum}\`);
  return lines.length > 0 ? lines.join("\\n") : null;
}`;

const withFields = (i) => `export class Counter${i} {
  #count = ${i};
  static #made = 0;
  #step(by) {
    return (this.#count += by);
  }
  next(other) {
    return #count in other ? this.#step(other.#count) : Counter${i}.#made++;
  }
}`;

const recursive = (i, sigil, inside = "") => `function walk${i}(node, ${sigil}depth = 0) {
  ${inside}
  if (node.left) visit(walk${i}(node.left, ${sigil}depth + 1));
  return node.right ? walk${i}(node.right, ${sigil}depth + 1) : ${sigil}depth;
}`;

const nested = (depth, sigil) => (depth === 0 ? "" : recursive(depth, sigil, nested(depth - 1, sigil)));

module.exports = {
  plain: () => repeat(600, ordinary),
  fields: () => repeat(600, withFields),
  ten: (sigil) => repeat(600, (i) => (i % 60 === 59 ? recursive(i, sigil) : ordinary(i))),
  functions: (sigil, count) => repeat(count, (i) => recursive(i, sigil)),
  // Twenty copies, so that the smaller size takes long enough to time.
  nested: (sigil, depth) => repeat(20, () => `{ ${nested(depth, sigil)} }`),
};
