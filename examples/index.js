import "./typescript/index.js";
import { clone } from "./clone.js";
import { File, Folder } from "./file-tree.js";
import { describeRecursion, strictObjection } from "./inspect.js";
import { fibonacci } from "./memo.js";
import { Section } from "./outline.js";
import { radixSort } from "./radix-sort.js";
import { retry } from "./retry.js";
import { drawTree } from "./tree-printer.js";

// `map` passes an index and the array too. Neither reaches a private parameter.
const folders = [
  { name: "src", children: [{ name: "syntax", children: [{ name: "parse.ts" }] }, { name: "index.ts" }] },
  { name: "docs", children: [{ name: "language.md" }] },
];
console.log(folders.map(drawTree).join("\n"));

const ring = { name: "ring" };
ring.next = ring;
const [copy] = [ring].map(clone);
console.log("clone keeps the cycle:", copy !== ring && copy.next === copy);

const lists = [
  [70000, 3, 256, 1],
  [9, 2],
];
console.log("radix sort:", lists.map(radixSort).join(" and "));

const manual = new Section("Manual", new Section("Syntax", new Section("Defaults")), new Section("Options"));
console.log("outline:", [...manual.headings()].join(" | "));

const site = new Folder("site", new File("index.html"), new Folder("css", new File("main.css")));
console.log(site.lines().join("\n"));

console.log("fibonacci:", [10, 90].map(fibonacci).join(", "));

const count = "function count(t, #n = 0) { return t ? count(t.right, count(t.left, #n + 1)) : #n; }";
console.log("metadata:", ...describeRecursion(count));
console.log("strict:", strictObjection(`${count}\ncount(tree, 1);`));

const flaky = (attempt) => (attempt < 3 ? Promise.reject(new Error("busy")) : `done on attempt ${attempt}`);
retry(flaky).then((result) => console.log("retry:", result));
