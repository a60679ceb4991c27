import type * as t from "@babel/types";
import type { Owner } from "../../../analysis/model";
import { walk } from "../../../ast/tree";
import type { Context } from "./context";
import { docCommentsOf, type DocTag } from "./doc-tags";
import { overloadsOf } from "./overloads";
import { ghost, type Piece } from "./rewriter";

/** Copies of a function's signature, as arrow functions. In JavaScript its doc comment holds the types. */
export class Signatures {
  readonly isOverloaded: boolean;
  readonly isGeneric: boolean;
  readonly typeParameters: t.TSTypeParameter[];
  private readonly doc: t.Comment | undefined;

  constructor(
    private readonly context: Context,
    private readonly owner: Owner,
    private readonly tags: DocTag[],
  ) {
    const { typeParameters } = owner.node;
    const docs = context.isTypeScript ? [] : docCommentsOf(context, owner.node);
    this.doc = docs.at(-1);
    this.typeParameters = typeParameters?.type === "TSTypeParameterDeclaration" ? typeParameters.params : [];
    this.isGeneric = this.typeParameters.length > 0 || /@template\b/.test(this.doc?.value ?? "");
    this.isOverloaded = overloadsOf(context, owner).length > 0 || docs.some(({ value }) => /@overload\b/.test(value));
  }

  /** With the private parameters as optional ones. */
  full(): Piece {
    const { context } = this;
    const { privateParams } = this.owner;
    const params = privateParams.map(({ name, id, node, value }) => {
      const isRequired = !value && !id.optional;
      return [
        this.inlineType(node),
        context.names.variable(name),
        isRequired && context.isTypeScript ? "?" : "",
        ghost(context.nameRange(id).end, node.end!),
        isRequired && !context.isTypeScript ? ` = ${context.valueOfType("never")}, ` : ", ",
      ];
    });
    const tags = this.tags.map(({ name, range, nameRange }) => [
      [" ", ghost(range.start, nameRange.start)],
      [context.names.variable(name), ghost(nameRange.end, range.end)],
    ]);
    return [this.head(tags), params, ") => {}"];
  }

  /** What overloads hide from callers. */
  implementation(): Piece {
    const { returnType } = this.owner.node;
    const returned = returnType ? ghost(returnType.start!, returnType.end!) : "";
    return [this.head([]), ")", returned, ` => ${this.context.valueOfType("any")}`];
  }

  /** Whether a type parameter is missing from the public parameters, as in `<T>(n: number, #acc: T[])`. */
  needsPrivateArgumentsToInfer(): boolean {
    const { publicParams, privateParams } = this.owner;
    const privateNodes = privateParams.map(({ node }) => node);
    return this.typeParameters.some(({ name }) => mentions(privateNodes, name) && !mentions(publicParams, name));
  }

  /** Up to the end of the public parameters. */
  private head(tags: Piece): Piece {
    const { doc, typeParameters } = this;
    const list = (nodes: t.Node[]): Piece =>
      nodes.map((node) => [this.inlineType(node), ghost(node.start!, node.end!), ", "]);
    return [
      doc ? [ghost(doc.start!, doc.end! - "*/".length), tags, " */"] : "",
      typeParameters.length > 0 ? ["<", list(typeParameters), ">"] : "",
      ["(", list(this.owner.publicParams)],
    ];
  }

  private inlineType(param: t.Node): Piece {
    return ghost(this.context.typedRange(param).start, param.start!);
  }
}

function mentions(nodes: t.Node[], name: string): boolean {
  let found = false;
  for (const root of nodes) walk(root, (node) => void (found ||= node.type === "Identifier" && node.name === name));
  return found;
}
