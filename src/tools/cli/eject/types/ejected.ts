import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { isFunction } from "../../../../ast/nodes";
import { copyTree, walk } from "../../../../ast/tree";
import { privateParamsOf, readPrivateParam } from "../../../../syntax/names";
import { EditableTree } from "../../../../transform/emit/editable-tree";
import type { Snapshot } from "../../../shared/print";
import { typeOfDefault } from "./default-types";

export type Types = typeof babel.types;
export type Param = t.Identifier | t.RestElement | t.ObjectPattern | t.ArrayPattern;

/** A parameter of an owner, as the source has it. */
export interface Written {
  owner: t.Function;
  /** Its annotation, or else what its default shows. */
  type: t.TSType | undefined;
  /** Its default, as compiled. */
  value: t.Expression | undefined;
  isOptional: boolean;
  isStatic: boolean;
}

/** What a parameter binds, without its default or its dots. */
export function targetOf(param: t.Node): Param {
  return (
    param.type === "AssignmentPattern" ? param.left : param.type === "RestElement" ? param.argument : param
  ) as Param;
}

/** Where a parameter's annotation goes. */
export const annotatedPartOf = (param: t.Node): Param =>
  (param.type === "AssignmentPattern" ? param.left : param) as Param;

export const annotatedType = (annotation: t.Node | null | undefined): t.TSType | undefined =>
  annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;

export function holds(root: t.Node, test: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}

/** A compiled TypeScript file beside its source. It tells the compiler's code from the user's by comparing the two. */
export class Ejected {
  readonly types: Types;
  readonly tree: EditableTree;
  /** The functions that had private parameters, with what they were. */
  readonly owners = new Map<t.Function, t.Function>();
  /** The owner of each function to which the compiler has moved the user's body. */
  readonly inners = new Map<t.Function, t.Function>();
  /** The expressions and variables that have become `any`, where the source knew better. */
  readonly loosened = new Set<t.Node>();
  private readonly params = new Map<t.Node["loc"], Written>();
  private readonly compiled = new Map<t.Node | undefined, t.Node>();
  private readonly writtenNames = new Set<unknown>();

  constructor(
    readonly core: typeof babel,
    readonly file: t.File,
    readonly snapshot: Snapshot,
  ) {
    this.types = core.types;
    this.tree = new EditableTree(file);
    for (const node of snapshot.nodes()) if (node.type === "Identifier") this.writtenNames.add(node.name);
    // A node may lend its place to the code around it, so the innermost counts.
    for (const node of this.tree.nodes) this.compiled.set(snapshot.originalOf(node), node);
    const functions = this.tree.nodes.filter(isFunction);
    for (const fn of functions) {
      const original = snapshot.originalOf(fn) as t.Function | undefined;
      if (original && privateParamsOf(original).length > 0) this.addOwner(fn, original);
    }
    for (const fn of functions) {
      const owner = this.isAdded(fn) && this.nameOf(fn) && this.ownerOfBody(fn);
      if (owner) this.inners.set(fn, owner);
    }
  }

  private addOwner(owner: t.Function, original: t.Function): void {
    this.owners.set(owner, original);
    for (const param of original.params) {
      const { typeAnnotation, optional } = annotatedPartOf(param) as t.Identifier;
      const value = param.type === "AssignmentPattern" ? param.right : undefined;
      const isPlain = targetOf(param).type === "Identifier";
      this.params.set(targetOf(param).loc, {
        owner,
        type:
          annotatedType(typeAnnotation) ??
          (value && isPlain ? typeOfDefault(this.types, value, original.params) : undefined),
        value: value && ((this.compiledFrom(value) ?? this.types.identifier("undefined")) as t.Expression),
        isOptional: !!optional,
        isStatic: !!readPrivateParam(param)?.isStatic,
      });
    }
  }

  /**
   * The innermost owner that all the user's code in a function's body comes from, if some is from that owner's body.
   */
  private ownerOfBody(fn: t.Function): t.Function | undefined {
    let [start, end] = [Infinity, -1];
    walk(fn.body, (node) => {
      const original = this.snapshot.originalOf(node);
      if (original) [start, end] = [Math.min(start, original.start!), Math.max(end, original.end!)];
    });
    const candidates = [...this.owners].filter(([owner, original]) => {
      return (
        original.start! <= start && original.body.start! < end && end <= original.end! && !this.tree.contains(fn, owner)
      );
    });
    return candidates.sort(([, a], [, b]) => b.start! - a.start!).at(0)?.[0];
  }

  compiledFrom(original: t.Node): t.Node | undefined {
    return this.compiled.get(original);
  }

  isAdded(node: t.Node): boolean {
    return !this.snapshot.originalOf(node);
  }

  isAddedName(node: t.Node | null | undefined): node is t.Identifier {
    return node?.type === "Identifier" && !this.writtenNames.has(node.name);
  }

  /** The parameter that a declaration stands for. */
  writtenAt(target: t.Node): Written | undefined {
    return this.params.get(target.loc);
  }

  /** The parameter that had this default. */
  writtenWith(value: t.Node): Written | undefined {
    return [...this.params.values()].find((written) => written.value === value);
  }

  ownerAround(node: t.Node): t.Function | undefined {
    return this.tree.climb(node, (ancestor) => isFunction(ancestor) && this.owners.has(ancestor) && ancestor);
  }

  /** The name that the compiler has given a function. */
  nameOf(fn: t.Function): string | undefined {
    const parent = this.tree.parentOf(fn);
    const id = parent.type === "VariableDeclarator" ? parent.id : "id" in fn ? fn.id : undefined;
    return this.isAddedName(id) ? id.name : undefined;
  }

  /** Parsed from text, since the trees of Babel 7 and 8 spell types differently. */
  parse<Node extends t.Node = t.Expression>(code: string): Node {
    return this.core.template.expression.ast(code, { plugins: ["typescript"] }) as Node;
  }

  type(code: string): t.TSType {
    return this.parse<t.TSAsExpression>(`value as ${code}`).typeAnnotation;
  }

  orUndefined(type: t.TSType): t.TSType {
    const { types } = this;
    const isLoose = /^TS(?:Function|Constructor|Conditional)Type$/.test(type.type);
    return types.tsUnionType([isLoose ? types.tsParenthesizedType(type) : type, types.tsUndefinedKeyword()]);
  }

  annotation(type: t.TSType | string): t.TSTypeAnnotation {
    return this.types.tsTypeAnnotation(typeof type === "string" ? this.type(type) : copyTree(type));
  }

  /** Returns the cast. */
  cast(node: t.Node, type: t.TSType | string): t.Expression {
    const cast = this.types.tsAsExpression(node as t.Expression, this.annotation(type).typeAnnotation);
    this.tree.replace(node, cast);
    if (type === "any") this.loosened.add(cast);
    return cast;
  }

  /** `undefined!`, which fits any type. */
  nothing(): t.Expression {
    return this.parse("undefined!");
  }

  /** For a line of the compiler's that is right, but that some compiler option objects to. */
  ignoreErrors(node: t.Node, reason: string): void {
    this.types.addComment(node, "leading", ` @ts-ignore: ${reason}`, true);
  }
}

/** The names of a function's or class's type parameters. A name is a string in Babel 7, and a node in Babel 8. */
export function typeParameterNames({ typeParameters }: t.Function | t.Class): string[] {
  const declared = typeParameters?.type === "TSTypeParameterDeclaration" ? typeParameters.params : [];
  return declared.map(({ name }) => Object(name).name ?? name);
}
