import type * as t from "@babel/types";
import { keyOf } from "../../../analysis/keys";
import type { Owner, SelfCall } from "../../../analysis/model";
import { type Call, isCall, isMember, unwrap, withWrappers } from "../../../ast/nodes";
import { walk } from "../../../ast/tree";
import { privateNameOf } from "../../../syntax/names";
import { checkType, extendType, fillType } from "./call-types";
import type { Context } from "./context";
import { overloadsOf } from "./overloads";
import { alias, copy, ghost, type Piece, rangeOf } from "./rewriter";

export const CHECK = "check";

const ghostOf = (node: t.Node): Piece => ghost(node.start!, node.end!);
const at = (position: number) => ({ start: position, end: position });

/** Makes one function's self-calls check, though its type shows public parameters only. */
export class SelfCallTyper {
  /** Declarations for the top of the body. */
  readonly helpers: Piece[] = [];
  private readonly declared = new Set<string>();
  private readonly fn: t.Function;
  private readonly isOverloaded: boolean;

  constructor(
    private readonly context: Context,
    private readonly owner: Owner,
    private readonly index: number,
    /** The callees of all self-calls in the file. */
    private readonly callees: Set<t.Node>,
  ) {
    this.fn = owner.node;
    this.isOverloaded = overloadsOf(context, owner).length > 0;
  }

  rewrite(call: SelfCall): void {
    if (call.args && this.isSurelyOwn(call)) this.splitArguments(call, call.args);
    else this.extendCallee(call);
  }

  private isSurelyOwn({ kind, callee, args }: SelfCall): boolean {
    if (kind !== "receiver" || keyOf(callee)?.startsWith("#")) return true;
    // An extended callee loses overloads and type predicates. For those, a private name among the arguments decides.
    const returned = this.fn.returnType?.type === "TSTypeAnnotation" && this.fn.returnType.typeAnnotation.type;
    if (!this.isOverloaded && returned !== "TSTypePredicate") return false;
    let usesPrivate = false;
    for (const arg of args!) walk(arg, (node) => void (usesPrivate ||= privateNameOf(node) !== undefined));
    return usesPrivate;
  }

  /**
   * `f(a, b)` becomes `f(a, ...check(0, b))`, which spreads nothing. It is still a call of `f`, so `this`,
   * narrowing and the inference of a recursive return type work as they do without private parameters.
   */
  private splitArguments(call: SelfCall, args: t.Node[]): void {
    const { context } = this;
    const { node, form, callee } = call;
    const publicArgs = args.slice(0, this.owner.publicParams.length);
    const list = form === "apply" ? unwrap(node.arguments[1]) : node;
    const previous = publicArgs.at(-1) ?? (form === "call" ? node.arguments[0] : undefined);
    let opening = list.start!;
    if (previous) opening = context.find(",", previous.end!);
    else if (list === node) opening = context.find("(", (typeArgumentsOf(node) ?? node.callee).end!);

    const typeArguments = typeArgumentsOf(node) ?? (isCall(node.callee) ? undefined : typeArgumentsOf(node.callee));
    const isGeneric = this.typeParameters().length > 0 && this.isInBody(node);
    const check = [
      isGeneric
        ? this.declare(CHECK, () => this.genericCheck())
        : this.helper(node, CHECK, (extra) => this.checkType(extra)),
      isGeneric && typeArguments ? ghostOf(typeArguments) : "",
      "(",
      publicArgs.map((arg) => (isGeneric ? ["(", ghostOf(arg), "), "] : "0, ")),
    ];
    const fill = [context.valueOfType(fillType(publicArgs.length)), "(", ghostOf(callee), ", "];
    const range = { start: opening, end: list.end! };
    const rest = [copy(opening + 1, range.end - 1), "))", copy(range.end - 1, range.end)];
    context.rewriter.replace(range, copy(opening, opening + 1), "...", fill, check, rest);

    if (this.isOverloaded && call.kind !== "receiver" && this.isInBody(node)) {
      this.wrap(
        callee,
        this.declare("implementation", () => this.withImplementation()),
      );
    } else if (isGeneric && form === "direct" && !typeArguments && this.needsPrivateArgumentsToInfer()) {
      const list = context.find("(", node.callee.end!);
      const own = this.typeParameters().map(({ name }) => name);
      const calleeAndGap = { start: node.start!, end: list };
      context.rewriter.replace(calleeAndGap, copy(node.start!, list), `<${own.join(", ")}>`);
    }
  }

  /** `x.m(a, b)` becomes `extend(x.m)(a, b)`, where positions or the callee are not known from the text. */
  private extendCallee(call: SelfCall): void {
    const { context } = this;
    const { node, kind, callee } = call;
    const count = kind === "receiver" ? this.owner.publicParams.length : undefined;
    const isInChain = callee.type === "OptionalMemberExpression" && node.type === "OptionalCallExpression";
    const isOptional = isInChain && callee.start === node.start;
    const role = `extend${count ?? ""}${isOptional ? "Optional" : ""}`;
    const extend = this.helper(node, role, (extra) => extendType(extra, count, isOptional));
    if (isOptional) {
      // Wrapping the callee cuts the chain. `a?.m && …` brings back its narrowing and its `undefined`.
      const { start, end } = rangeOf(this.chainAround(node));
      const guard = [context.separator(node), alias("(", at(start)), ghostOf(callee), " && "];
      context.rewriter.replace({ start, end }, guard, copy(start, end), alias(")", at(end)));
    } else if (kind === "binding" && call.form === "direct" && !this.fn.returnType && this.isReturned(node)) {
      // Only a literal `return f(…)` is left out when TypeScript infers the return type of `f`.
      const spreadNothing = `(...${context.valueOfType("(call: unknown) => []")}(`;
      context.rewriter.replace(rangeOf(node), " ", ghostOf(callee), spreadNothing, copy(node.start!, node.end!), "))");
    }
    this.wrap(callee, extend);
  }

  private wrap(callee: t.Node, helper: string): void {
    const { start, end } = rangeOf(callee);
    const separator = this.context.names.occurIn(helper[0]) ? " " : this.context.separator(callee);
    const pieces = [separator, alias(`${helper}(`, at(start)), copy(start, end), alias(")", at(end))];
    this.context.rewriter.replace({ start, end }, pieces);
  }

  /** The optional chain that `node` begins, up to the next self-call in it. */
  private chainAround(node: t.Node): t.Node {
    const parent = this.context.parentOf(node);
    const isLink = isMember(parent) || isCall(parent) || parent.type === "TSNonNullExpression";
    return isLink && parent.start === node.start && !this.callees.has(node) ? this.chainAround(parent) : node;
  }

  private isReturned(node: t.Node): boolean {
    const parent = this.context.parentOf(withWrappers(this.context.analysis.scopes.tree, node));
    return parent.type === "AwaitExpression"
      ? this.isReturned(parent)
      : parent.type === "ReturnStatement" || parent === this.fn;
  }

  private isInBody(node: t.Node): boolean {
    return node.start! >= this.fn.body.start!;
  }

  /** A helper that is typed by the private parameters. Calls in the parameter list cannot see them, and go unchecked. */
  private helper(call: Call, role: string, typeOf: (extra: string) => string): string {
    const { context } = this;
    const lastPublic = this.owner.publicParams.at(-1);
    const seesVariables = !lastPublic || call.start! >= lastPublic.end!;
    const extra = this.owner.privateParams.map(({ name }) => {
      const variable = context.names.variable(name);
      return `${variable}?: ${seesVariables ? `typeof ${variable}` : "any"}`;
    });
    const value = context.valueOfType(typeOf(extra.join(", ")));
    return seesVariables ? this.declare(this.isInBody(call) ? role : `${role}InDefault`, () => value) : value;
  }

  private declare(role: string, value: () => Piece): string {
    const name = this.context.names.helper(role, this.index);
    if (!this.declared.has(name)) this.helpers.push(["const ", name, " = ", value(), ";"]);
    this.declared.add(name);
    return name;
  }

  private checkType(extra: string): string {
    const { publicParams } = this.owner;
    const isRequired = (param: t.Node): boolean =>
      param.type !== "AssignmentPattern" && !("optional" in param && param.optional);
    return checkType(publicParams.findLastIndex(isRequired) + 1, publicParams.length, extra);
  }

  private typeParameters(): t.TSTypeParameter[] {
    return this.fn.typeParameters?.type === "TSTypeParameterDeclaration" ? this.fn.typeParameters.params : [];
  }

  /** The start of an arrow function with the same type parameters and public parameters. */
  private publicHead(): Piece {
    const list = (nodes: t.Node[]): Piece => nodes.map((node) => [ghostOf(node), ", "]);
    const typeParameters = this.typeParameters();
    return [typeParameters.length > 0 ? ["<", list(typeParameters), ">"] : "", "(", list(this.owner.publicParams)];
  }

  /** A generic function may call itself at other types, so its check is generic too. */
  private genericCheck(): Piece {
    const { context } = this;
    const privateParams = this.owner.privateParams.map(({ name, id, node, value }) => [
      context.names.variable(name),
      value || id.optional ? "" : "?",
      ghost(context.nameRange(id).end, node.end!),
      ", ",
    ]);
    return [this.publicHead(), privateParams, "): [] => []"];
  }

  /** A self-call may match an overload or the implementation, which alone has the private parameters. */
  private withImplementation(): Piece {
    const { returnType } = this.fn;
    const implementation = [this.publicHead(), ")", returnType ? ghostOf(returnType) : ": any", " => { throw 0; }"];
    return [this.context.valueOfType("<I>(implementation: I) => <F>(callee: F) => F & I"), "(", implementation, ")"];
  }

  /** Whether a type parameter is missing from the public parameters, as in `<T>(n: number, #acc: T[])`. */
  private needsPrivateArgumentsToInfer(): boolean {
    const mentions = (nodes: t.Node[], name: string): boolean => {
      let found = false;
      for (const root of nodes) walk(root, (node) => void (found ||= node.type === "Identifier" && node.name === name));
      return found;
    };
    const privateNodes = this.owner.privateParams.map(({ node }) => node);
    return this.typeParameters().some(
      ({ name }) => mentions(privateNodes, name) && !mentions(this.owner.publicParams, name),
    );
  }
}

function typeArgumentsOf(node: t.Node): t.Node | undefined {
  return ((isCall(node) || node.type === "TSInstantiationExpression") && node.typeParameters) || undefined;
}
