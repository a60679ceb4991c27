import type * as t from "@babel/types";
import type { Rule } from "eslint";
import { keyOf } from "../../../analysis/keys";
import { enclosingPattern, isClass, isFunction, isMember, isTransparent, unwrap } from "../../../ast/nodes";
import { type Tree, walk } from "../../../ast/tree";
import { privateNameOf } from "../../../syntax/names";
import type { LintedFile } from "../linted-file";
import type { Candidate } from "./candidates";

export interface Conversion {
  /** The private name of each parameter. */
  names: string[];
  fix: Rule.Fix;
}

/** `undefined` where the result would not compile, as with `<Tag />`, or would not mean the same. */
export function convert(file: LintedFile, { node, params }: Candidate): Conversion | undefined {
  const { code, tree } = file;
  const { scopes } = file.analysis!;
  const taken = privateNamesIn(tree, node);
  const names: string[] = [];
  const edits: [start: number, end: number, text: string][] = [];

  for (const { id, binding } of params) {
    // `var acc` in the body starts out with the parameter's value. `{ __proto__ }` has no longhand.
    const isRedeclared = node.body.type === "BlockStatement" && scopes.declarationsOf(node.body).has(id.name);
    if (isRedeclared || id.name === "__proto__") return undefined;
    // A function that is assigned to `#f` is no longer named "f".
    if (
      binding.references.some((use) => keyOf(tree.parentOf(use)) === ".name") &&
      namesFunction(tree, [id, ...binding.references])
    )
      return undefined;
    let name = `#${id.name}`;
    for (let count = 2; taken.has(name); count++) name = `#${id.name}${count}`;
    taken.add(name);
    names.push(name);

    for (const use of [id, ...binding.references.filter((each) => !isTypeName(tree, each))]) {
      if (tree.someBetween(use, node, ({ type }) => type === "WithStatement")) return undefined;
      // A declaration's node takes in its type, and a name may be written with escapes.
      const written = /^[^\s:=/?]+/.exec(code.slice(use.start!, use.end!))![0];
      edits.push([use.start!, use.start! + written.length, isShorthand(tree, use) ? `${written}: ${name}` : name]);
    }
  }

  edits.sort(([a], [b]) => a - b);
  const text = edits.map(([start, , text], index) => code.slice(edits[index - 1]?.[1] ?? start, start) + text).join("");
  const fix: Rule.Fix = { range: [edits[0][0], edits.at(-1)![1]], text };
  const { before, after } = file.tryFix(fix);
  const compiles = before.source && after.hasSyntax && after.errors.length === 0;
  return compiles && after.source!.hostErrors.length <= before.source!.hostErrors.length ? { names, fix } : undefined;
}

/** The names that a new parameter would capture, or be hidden by. `this.#acc` is the class's whatever happens. */
function privateNamesIn(tree: Tree, fn: t.Function): Set<string> {
  const names = new Set<string>();
  walk(fn, (node) => {
    const parent = tree.parentOf(node);
    const isClassName = node.type === "PrivateName" && parent !== fn && !isMember(parent);
    const name = isClassName ? `#${node.id.name}` : privateNameOf(node);
    if (name) names.add(name);
  });
  return names;
}

function namesFunction(tree: Tree, uses: t.Node[]): boolean {
  return uses.some((use) => {
    const parent = tree.parentOf(use);
    const value = "left" in parent && parent.left === use && unwrap(parent.right);
    return value && (isFunction(value) || isClass(value));
  });
}

function isShorthand(tree: Tree, use: t.Node): boolean {
  const parent = tree.parentOf(use);
  const property = parent.type === "AssignmentPattern" && parent.left === use ? tree.parentOf(parent) : parent;
  return property.type === "ObjectProperty" && property.shorthand;
}

/** Whether the name is a type's, or that of a parameter in a type: `(acc: number) => void`. */
function isTypeName(tree: Tree, use: t.Node): boolean {
  let parent = tree.parentOf(enclosingPattern(tree, use));
  while (parent.type === "TSQualifiedName") parent = tree.parentOf(parent);
  if (isTransparent(parent) || ("key" in parent && parent.key === use)) return false;
  if (parent.type === "GenericTypeAnnotation") return tree.parentOf(parent).type !== "TypeofTypeAnnotation";
  return (
    /^TS|Type/.test(parent.type) &&
    !/^(TSTypeQuery|TSTypePredicate|TSEnumMember|TypeofTypeAnnotation)$/.test(parent.type)
  );
}
