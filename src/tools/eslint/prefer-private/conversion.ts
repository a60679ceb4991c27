import type * as t from "@babel/types";
import { keyOf } from "../../../analysis/keys";
import type { Scopes } from "../../../analysis/scopes";
import {
  enclosingPattern,
  hasDecorators,
  isClass,
  isFunction,
  isMember,
  isTransparent,
  isWith,
  unwrap,
  withParentheses,
} from "../../../ast/nodes";
import { type Tree, walk } from "../../../ast/tree";
import { privateNameOf } from "../../../syntax/names";
import type { Edit } from "../../../util/edits";
import { respell, writtenName } from "../rules/edits";
import { moveStartValue } from "./defaults";
import type { Candidate, Parameter } from "./model";

export interface Conversion {
  /** How each parameter is then declared: "#acc" or "protected #depth". */
  declarations: Map<Parameter, string>;
  edits: Edit[];
}

/** Whether a private name can stand in every place where the parameter does, and mean the same. */
export function canRename(
  scopes: Scopes,
  { fn: { node: fn }, node, id, binding }: Omit<Parameter, "start" | "position">,
): boolean {
  const { tree } = scopes;
  const { declarations, references } = binding;
  // `var acc` in the body starts out with the parameter's value. `{ __proto__ }` has no longhand.
  const isRedeclared = fn.body.type === "BlockStatement" && scopes.declarationsOf(fn.body).has(id.name);
  if (isRedeclared || declarations.length > 1 || id.name === "__proto__" || [node, id].some(hasDecorators))
    return false;
  // A function that is assigned to `#f` is no longer named "f".
  const isNameRead = references.some((use) => keyOf(tree.parentOf(use)) === ".name");
  if (isNameRead && namesFunction(tree, [id, ...references])) return false;
  return (
    references.every((use) => {
      const parent = tree.parentOf(withParentheses(tree, use));
      if (use.type === "JSXIdentifier" || (parent.type === "UnaryExpression" && parent.operator === "delete"))
        return false;
      return !tree.someBetween(use, fn, isWith);
    }) && !tree.climb(fn, isWith)
  );
}

export function convert(code: string, scopes: Scopes, { states, isProtected }: Candidate): Conversion {
  const { tree } = scopes;
  const functions = new Set(states.flatMap(({ params, leaves }) => [...params, ...leaves].map(({ fn }) => fn.node)));
  const taken = new Set([...functions].flatMap((fn) => [...privateNamesIn(tree, fn)]));
  const declarations = new Map<Parameter, string>();
  const edits: Edit[] = [];

  for (const state of states) {
    const { id } = state.params.find(({ start }) => start) ?? state.params[0];
    let name = `#${id.name}`;
    for (let count = 2; taken.has(name); count++) name = `#${id.name}${count}`;
    taken.add(name);
    for (const param of [...state.params, ...state.leaves]) {
      const declaration = isProtected ? `protected ${name}` : name;
      declarations.set(param, declaration);
      const moved = functions.size === 1 ? moveStartValue(code, scopes, state) : [];
      const isKept = ([at]: Edit): boolean => !moved.some(([start, end]) => start <= at && at < end);
      for (const edit of [...rename(code, tree, param, name, declaration).filter(isKept), ...moved]) edits.push(edit);
    }
  }
  return { declarations, edits };
}

/** The edits that give a parameter, and each use of it, another name. */
export function rename(
  code: string,
  tree: Tree,
  { fn, id, binding }: Pick<Parameter, "fn" | "id" | "binding">,
  name: string,
  declaration: string,
): Edit[] {
  const uses = binding.references.filter((use) => !isTypeName(tree, use));
  return [
    respell(code, fn.node, id, declaration),
    ...uses.map((use): Edit => {
      const written = writtenName(code, use);
      return [use.start!, use.start! + written.length, isShorthand(tree, use) ? `${written}: ${name}` : name];
    }),
  ];
}

/** The names that a new parameter would capture, or be hidden by. `this.#acc` is the class's whatever happens. */
export function privateNamesIn(tree: Tree, fn: t.Function): Set<string> {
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
