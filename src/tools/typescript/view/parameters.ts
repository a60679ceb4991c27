import type * as t from "@babel/types";
import type { Owner } from "../../../analysis/model";
import {
  enclosingPattern,
  hasDecorators,
  isAssigned,
  isDeferred,
  patternNames,
  statementsOf,
} from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { type PrivateParam, readPrivateParam } from "../../../syntax/names";
import type { Context } from "./context";
import type { DocTag } from "./doc-tags";
import type { Range } from "./position-map";
import { attributed, copy, silentCopy, type Piece, rangeOf, respell } from "./rewriter";
import { statementToPrecede } from "./static-values";

const LITERAL_TYPES: Partial<Record<t.Node["type"], string>> = {
  NumericLiteral: "number",
  BigIntLiteral: "bigint",
  StringLiteral: "string",
  TemplateLiteral: "string",
  BooleanLiteral: "boolean",
};

/** Whether the private parameters come last, as they must. Otherwise they are left in place, as ordinary ones. */
export function hasValidParameters({ node, positionalParams, staticParams }: Owner): boolean {
  const all = [...positionalParams, ...staticParams];
  const isMethodOrFunction = !("kind" in node) || node.kind === "method";
  const isDecorated = all.some(({ node }) => hasDecorators(node));
  const areDistinct = new Set(all.map(({ name }) => name)).size === all.length;
  return isMethodOrFunction && !isDecorated && areDistinct && node.params.slice(-all.length).every(readPrivateParam);
}

/** Turns one function's private parameters into variables at the top of its body. */
export class ParameterMover {
  private readonly fn: t.Function;
  /** Static ones first: they are bound before any call. */
  private readonly params: PrivateParam[];
  private readonly removed: Range;

  constructor(
    private readonly context: Context,
    private readonly owner: Owner,
    private readonly tags: DocTag[],
  ) {
    this.fn = owner.node;
    this.params = [...owner.staticParams, ...owner.positionalParams];
    this.removed = this.findPrivatePart();
  }

  /**
   * Moves the parameters. `shown` takes their place in the signature, and `helpers` are declared after the variables.
   */
  move(shown: Piece, helpers: Piece[]): void {
    const { rewriter } = this.context;
    const comma = shown && this.fn.params.length > this.params.length ? ", " : "";
    rewriter.replace(this.removed, this.lacksParentheses() ? attributed("()", this.removed) : [comma, shown]);
    const prologue = [this.params.map((param) => this.declare(param)), helpers];
    const { body } = this.fn;
    if (body.type === "BlockStatement") {
      const { start, end } = rangeOf(body);
      const first = body.directives.at(-1)?.end ?? start + 1;
      const [open, close] = this.bodyHidesOuterName(body) ? "{}" : ["", ""];
      const statements = [open, copy(first, end - 1), close];
      rewriter.replace({ start, end }, copy(start, first), ";", prologue, statements, copy(end - 1, end));
    } else {
      const range = { start: this.expressionBodyStart(), end: this.fn.end! };
      const atEnd = { start: range.end, end: range.end };
      // TypeScript reports a wrong result at the `return` keyword.
      const result = [attributed("return", rangeOf(body)), " (", copy(range.start, range.end), ")"];
      rewriter.replace(range, "{", prologue, result, attributed("}", atEnd));
    }
    for (const param of this.params) this.replaceUsesInSignature(param);
  }

  private lacksParentheses(): boolean {
    const { fn, context } = this;
    return fn.type === "ArrowFunctionExpression" && context.source[context.skipTrivia(fn.params.at(-1)!.end!)] === "=";
  }

  private findPrivatePart(): Range {
    const { params } = this.fn;
    if (this.lacksParentheses()) return rangeOf(params[0]);
    const lastPublic = params.at(-this.params.length - 1);
    return {
      start: lastPublic ? this.context.find(",", lastPublic.end!) : this.startOfComments(params[0]),
      end: this.context.find(")", params.at(-1)!.end!),
    };
  }

  /** Comments move with their parameter: they may hold its type, or a `@ts-expect-error`. */
  private startOfComments(param: t.Node): number {
    const previous = this.fn.params[this.fn.params.findIndex((each) => each === param) - 1];
    if (previous) return this.context.find(",", previous.end!) + 1;
    const comment = param.leadingComments?.find(
      ({ start }) => start! > this.fn.start! && this.context.skipTrivia(start!) === param.start,
    );
    return comment?.start ?? param.start!;
  }

  /**
   * Where an arrow's expression starts for our purposes: after any line comments, which may be directives such as
   * `@ts-ignore`, but before a JSDoc cast.
   */
  private expressionBodyStart(): number {
    const afterArrow = this.context.find("=>", this.fn.returnType?.end ?? this.removed.end) + "=>".length;
    const skipped = /(?:\s|\/\/.*)*/y;
    skipped.lastIndex = afterArrow;
    skipped.test(this.context.source);
    return skipped.lastIndex;
  }

  /**
   * Declares the variable as `const init = (p = 1) => p; let acc = init();`. Going through a real parameter gives it a
   * parameter's type and errors. A plain `let acc = null` or `let acc = []` would be narrowed to its first value.
   */
  private declare(param: PrivateParam): Piece {
    const { names, source, isTypeScript } = this.context;
    const { name, node, id, value } = param;
    const range = this.context.nameRange(id);
    const [variable, parameter] = [names.variable(source.slice(range.start, range.end)), names.parameter(name)];
    const init = names.helper("init", node.start!);
    const tags = this.tags.filter((tag) => tag.name === name);
    const typedTags = (isTypeScript ? [] : tags).map((tag) => [
      copy(tag.range.start, tag.nameRange.start),
      attributed(parameter, tag.nameRange),
      copy(tag.nameRange.end, tag.range.end),
      " ",
    ]);
    // Written once for both the parameter and the variable, so that the members of an inline type can be renamed.
    const annotation = value && id.typeAnnotation;
    const typedVariable = names.helper("type", node.start!);
    const type = annotation ? `: typeof ${typedVariable}` : "";
    const typeDeclaration = annotation ? [`var ${typedVariable}`, copy(annotation.start!, id.end!), ";"] : "";
    const written = [
      copy(this.startOfComments(node), node.start!),
      attributed(parameter, range),
      annotation ? [copy(range.end, annotation.start!), type, copy(id.end!, node.end!)] : copy(range.end, node.end!),
    ];
    // The doc comment goes on the arrow, not before the statement. There it would count as JSDoc only on a line of its
    // own, and a new line would part a `@ts-ignore` from its code.
    const initializer = [typedTags.length > 0 ? ["/** ", typedTags, "*/"] : "", "(", written, `) => ${parameter}`];
    const statement = statementToPrecede(this.context, this.owner, param);
    if (statement) this.insertBefore(statement, [`const ${init} = (`, initializer, ")();", typeDeclaration]);
    return [
      statement ? "" : [`const ${init} = `, initializer, ";", typeDeclaration],
      ["let ", tags[0]?.description ? `/** ${tags[0].description} */` : "", respell(variable, range)],
      type,
      ` = ${init}${statement ? "" : `(${this.context.valueOfType("never")})`}; void ${variable};`,
      // An unused one is reported as a parameter, under `noUnusedParameters`.
      this.isRead(param) || name.startsWith("#_") ? "" : ["void ((", attributed(parameter, range), " = 0) => {});"],
      this.usesOf(param).map((use) => this.reportEarlyUse(param, use)),
    ];
  }

  private insertBefore(statement: t.Node, declaration: Piece): void {
    const [start, end] = [statement.leadingComments?.[0].start ?? statement.start!, statement.end!];
    const [open, close] = statementsOf(this.context.parentOf(statement)) ? [";", ""] : "{}";
    this.context.rewriter.replace({ start, end }, open, declaration, copy(start, end), close);
  }

  /** Code that makes TypeScript report a parameter that is used before it is set, as in `(#a = #b, #b = 1)`. */
  private reportEarlyUse(param: PrivateParam, use: t.Node): Piece {
    const { names, analysis } = this.context;
    const user = this.fn.params.find(({ start, end }) => start! <= use.start! && use.end! <= end!);
    const isInType = (node: t.Node): boolean => node.type === "TSTypeQuery";
    if (!user || use.start! >= param.node.end! || (param.isStatic && !readPrivateParam(user)?.isStatic)) return "";
    if (analysis.scopes.tree.someBetween(use, this.fn, (node, child) => isDeferred(node, child) || isInType(node)))
      return "";
    const used = names.parameter(param.name);
    const early = [" = ", attributed(used, rangeOf(use))];
    if (user === param.node) return [`void ((${used}`, early, ") => {});"];
    const userName = readPrivateParam(user)?.name;
    const id = user.type === "AssignmentPattern" ? user.left : user;
    const spelled = userName ? names.parameter(userName) : id.type === "Identifier" ? id.name : "_";
    return [`void ((${spelled}`, early, `, ${used} = 0) => {});`];
  }

  private usesOf({ id }: PrivateParam): t.Node[] {
    return this.context.analysis.scopes.bindingOf(id)?.references ?? [];
  }

  private isRead(param: PrivateParam): boolean {
    if (!param.isStatic && this.owner.forwardingCalls.size > 0) return true;
    const { tree } = this.context.analysis.scopes;
    return this.usesOf(param).some((use) => {
      const writer = tree.parentOf(enclosingPattern(tree, use));
      const alsoReads = "operator" in writer && writer.operator !== "=";
      return alsoReads || !isAssigned(tree, use);
    });
  }

  /** Whether the body declares a name that the parameters take from outside. */
  private bodyHidesOuterName(body: t.BlockStatement): boolean {
    const used = new Set<string>();
    for (const param of this.fn.params) walk(param, (node) => void (node.type === "Identifier" && used.add(node.name)));
    for (const { name } of this.fn.params.flatMap(patternNames)) used.delete(name);
    const declarations = body.body.flatMap((node): t.Node[] =>
      node.type === "VariableDeclaration" ? node.declarations : [node],
    );
    return declarations.some((node) => "id" in node && patternNames(node.id).some(({ name }) => used.has(name)));
  }

  /** Public defaults and the return type cannot see the body's variables, so there a use becomes its type. */
  private replaceUsesInSignature(param: PrivateParam): void {
    const { context, fn, removed } = this;
    const { id, value } = param;
    const annotation = id.typeAnnotation?.type === "TSTypeAnnotation" && id.typeAnnotation.typeAnnotation;
    for (const use of this.usesOf(param)) {
      if (use.start! >= fn.body.start! || (removed.start <= use.start! && use.start! < removed.end)) continue;
      const query = context.parentOf(use);
      if (query.type === "TSTypeQuery") {
        const type = annotation
          ? ["(", silentCopy(annotation.start!, annotation.end!), ")"]
          : value && LITERAL_TYPES[value.type];
        context.rewriter.replace(rangeOf(query), type || "any");
      } else {
        const parameter = context.names.parameter(param.name);
        const init = [
          `{ init: (${parameter}`,
          silentCopy(context.nameRange(id).end, param.node.end!),
          `) => ${parameter} }`,
        ];
        const initialValue = [init, `.init(${context.valueOfType("never")})`];
        context.rewriter.replace(
          rangeOf(use),
          context.separator(use),
          attributed("(", rangeOf(use)),
          "{ value: ",
          initialValue,
          " }",
          attributed(").value", rangeOf(use)),
        );
      }
    }
  }
}
