import type * as t from "@babel/types";
import type { Owner } from "../../../analysis/model";
import { patternNames } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import type { PrivateParam } from "../../../syntax/names";
import type { Context } from "./context";
import { docCommentsOf, type DocTag } from "./doc-tags";
import { overloadsOf } from "./overloads";
import { silentCopy, type Piece } from "./rewriter";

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

  /** The whole signature, with the private parameters as optional ones. */
  full(): Piece {
    const { context } = this;
    const { positionalParams } = this.owner;
    const params = positionalParams.map((param) => [this.asOptional(param), ", "]);
    const tags = this.tags.map(({ name, range, nameRange }) => [
      [" ", silentCopy(range.start, nameRange.start)],
      [context.names.variable(name), silentCopy(nameRange.end, range.end)],
    ]);
    return [this.head(tags), params, ") => {}"];
  }

  /** The protected parameters as optional ones, for the function's own signature in an open view. */
  openParameters(): Piece {
    const { context } = this;
    return this.owner.positionalParams.map(({ name, id, node, value }) => {
      const tag = context.isTypeScript ? undefined : this.tags.find((each) => each.name === name);
      const type = tag && /\{[^]*\}/.exec(context.source.slice(tag.range.start, tag.nameRange.start))?.[0];
      return [
        type ? `/** @type ${type} */` : this.inlineType(node),
        [context.names.parameter(name), silentCopy(context.nameRange(id).end, node.end!)],
        value || id.optional ? ", " : ` = ${context.valueOfType("any")}, `,
      ];
    });
  }

  /** The signature of the implementation, which overloads hide from callers. */
  implementation(): Piece {
    const { returnType } = this.owner.node;
    const returned = returnType ? silentCopy(returnType.start!, returnType.end!) : "";
    return [this.head([]), ")", returned, ` => ${this.context.valueOfType("any")}`];
  }

  /** Whether a type parameter is missing from the public parameters, as in `<T>(n: number, #acc: T[])`. */
  needsPrivateArgumentsToInfer(): boolean {
    const { publicParams, positionalParams } = this.owner;
    const privateNodes = positionalParams.map(({ node }) => node);
    return this.typeParameters.some(({ name }) => mentions(privateNodes, name) && !mentions(publicParams, name));
  }

  private asOptional({ name, id, node, value }: PrivateParam): Piece {
    const { context } = this;
    const variable = context.names.variable(name);
    const optional = ` = ${context.valueOfType("never")}`;
    if (context.isTypeScript && !this.mayBeGeneric(node)) {
      // The very same type and not a copy, so that its members can be renamed.
      const init = context.names.helper("init", node.start!);
      return `${variable}: typeof ${init} extends (value: infer P) => any ? P : never${optional}`;
    }
    const written = [this.inlineType(node), variable, silentCopy(context.nameRange(id).end, node.end!)];
    return [written, value || id.optional ? "" : optional];
  }

  /** Whether the parameter names a type parameter, or another parameter, whose type may have one. */
  private mayBeGeneric(param: t.Node): boolean {
    const others = this.owner.node.params.filter((each) => each !== param).flatMap(patternNames);
    return [...this.typeParameters, ...others].some(({ name }) => mentions([param], name));
  }

  /** The start of a signature, up to the end of the public parameters. */
  private head(tags: Piece): Piece {
    const { doc, typeParameters } = this;
    const list = (nodes: t.Node[]): Piece =>
      nodes.map((node) => [this.inlineType(node), silentCopy(node.start!, node.end!), ", "]);
    return [
      doc ? [silentCopy(doc.start!, doc.end! - "*/".length), tags, " */"] : "",
      typeParameters.length > 0 ? ["<", list(typeParameters), ">"] : "",
      ["(", list(this.owner.publicParams)],
    ];
  }

  private inlineType(param: t.Node): Piece {
    return silentCopy(this.context.typedRange(param).start, param.start!);
  }
}

function mentions(nodes: t.Node[], name: string): boolean {
  let found = false;
  for (const root of nodes) walk(root, (node) => void (found ||= node.type === "Identifier" && node.name === name));
  return found;
}
