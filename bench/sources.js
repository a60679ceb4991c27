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
  /** A file of about 100 lines, with or without a recursive function at its end. */
  file: (sigil) =>
    `${repeat(10, ordinary)}\n${sigil ? `export ${recursive(0, sigil, "const visit = String;")}\n` : ""}`,
  plain: () => repeat(600, ordinary),
  fields: () => repeat(600, withFields),
  ten: (sigil) => repeat(600, (i) => (i % 60 === 59 ? recursive(i, sigil) : ordinary(i))),
  lastTen: (sigil) => repeat(600, (i) => (i >= 590 ? recursive(i, sigil) : ordinary(i))),
  functions: (sigil, count) => repeat(count, (i) => recursive(i, sigil)),
  // Twenty copies, so that the smaller size takes long enough to time.
  nested: (sigil, depth) => repeat(20, () => `{ ${nested(depth, sigil)} }`),
  unchanged: (sigil, count) => `function f(n, ${sigil}a = 0) { ${repeat(count, (i) => `visit(f(${i}, ${sigil}a));`)} }`,
  receivers: (sigil, count) =>
    `class A { m(other, ${sigil}a = 0) { ${repeat(count, (i) => `other.m(${i}, ${sigil}a + 1);`)} } }`,
  offers: (sigil, count) =>
    `class A { m(other, ${sigil === "#" ? "protected #" : sigil}a = 0) { ${repeat(count, (i) => `other.next.m(${i}, ${sigil}a);`)} } }`,
  cases: (sigil, count) =>
    `function f(n, ${sigil}a = 0) { switch (n) { ${repeat(count, (i) => `case ${i}: f(n - 1, ${sigil}a + 1); break;`)} } }`,
  parameters(sigil, count) {
    const list = (make) => Array.from({ length: count }, (_, index) => make(`${sigil}p${index}`)).join(", ");
    return `function f(n, ${list((name) => `${name} = 0`)}) { return n ? f(n - 1, ${list((name) => `${name} + 1`)}) : 0; }`;
  },
  script: (sigil, count) =>
    `(function () { ${repeat(count, (i) => `A.prototype.m${i} = function (x, ${sigil}a = 0) { return x.m${i}(x, ${sigil}a + 1); };`)} })();`,
  chain: (sigil, count) =>
    repeat(20, (i) => `class A${i} { m(${sigil}a = 0) { return this${`.m(${sigil}a + 1)`.repeat(count)}; } }`),
};
