import type * as t from "@babel/types";
import { keyOf } from "../../../analysis/keys";
import type { Owner, SelfCall } from "../../../analysis/model";
import { type Call, isCall, isMember, isTransparent, unwrap, withParentheses } from "../../../ast/nodes";
import { ANY_ARGUMENTS, checkType, chooseType, extendType, fillType, holdType } from "./call-types";
import type { Context } from "./context";
import type { DocTag } from "./doc-tags";
import { attributed, bareSilentCopy, copy, silentCopy, type Piece, rangeOf } from "./rewriter";
import { Signatures } from "./signatures";

/**
 * A copy of a receiver includes the copies made for the self-calls in it, so each call in a chain doubles the text.
 * Beyond this many calls, the receiver is not copied.
 */
const MAX_CALLS_IN_RECEIVER = 5;

export interface TypedCall extends Pick<SelfCall, "node" | "kind" | "form" | "callee" | "args"> {
  /**
   * Set for an offer to some other function. Arguments beyond the `publicCount` parameters that its type shows go
   * unchecked.
   */
  unchecked?: { publicCount: number | undefined };
}

const at = (position: number) => ({ start: position, end: position });

/**
 * Rewrites one function's self-calls so that TypeScript checks their private arguments, although the function's type
 * shows only its public parameters.
 */
export class SelfCallTyper {
  /** Declarations for the top of the body. */
  readonly helpers: Piece[] = [];
  private readonly declared = new Set<string>();
  private readonly fn: t.Function;
  private readonly signatures: Signatures;

  constructor(
    private readonly context: Context,
    private readonly owner: Owner,
    private readonly index: number,
    /** The callees of all self-calls in the file. */
    private readonly callees: Set<t.Node>,
    tags: DocTag[],
  ) {
    this.fn = owner.node;
    this.signatures = new Signatures(context, owner, tags);
  }

  rewrite(call: TypedCall): void {
    if (call.unchecked) {
      const { publicCount } = call.unchecked;
      if (publicCount === undefined) this.extendCallee(call);
      else this.splitArguments(call, call.args!.slice(0, publicCount));
      return;
    }
    // `extendCallee` would lose overloads and type predicates, so it is the last resort for such a function.
    const returned = this.fn.returnType?.type === "TSTypeAnnotation" && this.fn.returnType.typeAnnotation.type;
    const keepsCallee = isSurelyOwn(call) || this.signatures.isOverloaded || returned === "TSTypePredicate";
    if (call.args && keepsCallee) this.splitArguments(call, call.args.slice(0, this.owner.publicParams.length));
    else this.extendCallee(call);
  }

  /**
   * A forwarded `arguments` has no useful type, so it becomes a tuple of what the call passes. In a self-call that is
   * only the public part, as the private parameters are passed to themselves and cannot be wrong.
   */
  typeForwardedArguments(): void {
    const { context, owner } = this;
    const selfCalls = new Set(owner.selfCalls.map(({ node }) => node));
    for (const [call, id] of owner.forwardingCalls) {
      const isOffer = !selfCalls.has(call);
      const types = [
        ...owner.publicParams.map((param) => this.typeOfPublic(param)),
        ...(isOffer ? owner.positionalParams : []).map(({ name }) => `typeof ${context.names.variable(name)}`),
      ];
      const tuple = (items: string[]): string => context.valueOfType(`[${items.join(", ")}]`);
      // The tuple is declared at the top of the body, where no parameter is narrowed or hidden yet.
      const value = this.isInBody(call)
        ? this.declare(isOffer ? "offered" : "forwarded", () => tuple(types))
        : tuple(types.map(() => "any"));
      context.rewriter.replace(rangeOf(id), attributed(value, rangeOf(id)));
    }
  }

  private typeOfPublic(param: t.Node): string {
    const target = param.type === "AssignmentPattern" ? param.left : param;
    if (target.type === "Identifier") return `typeof ${target.name}`;
    const annotation = "typeAnnotation" in target ? target.typeAnnotation : undefined;
    const written = annotation ? this.context.source.slice(annotation.start! + ":".length, annotation.end!) : "any";
    // A type that names a private parameter cannot be copied as it is.
    return written.includes("#") ? "any" : written;
  }

  /**
   * `f(a, b)` becomes `f(a, ...check(0, b))`, which spreads nothing. It is still a call of `f`, so `this`,
   * narrowing and the inference of a recursive return type work as they do without private parameters.
   */
  private splitArguments(call: TypedCall, publicArgs: t.Node[]): void {
    const { context, signatures } = this;
    const { node, form, callee, unchecked } = call;
    const list = form === "apply" ? unwrap(node.arguments[1]) : node;
    // The bracket or comma before the public arguments, and the one before the private arguments.
    let first = list.start!;
    if (form === "call") first = context.find(",", node.arguments[0].end!);
    else if (list === node) first = context.find("(", (typeArgumentsOf(node) ?? node.callee).end!);
    const opening = publicArgs.length > 0 ? context.find(",", publicArgs.at(-1)!.end!) : first;

    const typeArguments = typeArgumentsOf(node) ?? (isCall(node.callee) ? undefined : typeArgumentsOf(node.callee));
    // A generic function may call itself at other types, so its check is generic too.
    const isGeneric = !unchecked && signatures.isGeneric && this.isInBody(node);
    let check: Piece;
    if (unchecked) check = context.valueOfType(`(${ANY_ARGUMENTS}) => []`);
    else if (isGeneric) check = this.declare("check", () => signatures.full());
    else check = this.helper(node, "check", (extra) => this.checkType(extra));
    const written = withParentheses(context.analysis.scopes.tree, callee);
    const calleeCopy = written === callee ? bareSilentCopy(context.typedRange(callee)) : this.silentCopyOf(written);
    const mayBeForeign = !isSurelyOwn(call) || isCast(written);
    const choose = context.valueOfType(chooseType(publicArgs.length));
    // Where no overload fits, TypeScript may report that at the callee.
    if (unchecked)
      check = [attributed(`${choose}(`, rangeOf(callee)), calleeCopy, ", ", check, attributed(")", rangeOf(callee))];
    else if (mayBeForeign) check = [choose, "(", calleeCopy, ", ", check, ")"];
    const copiesArguments = (isGeneric || mayBeForeign || unchecked) && publicArgs.length > 0;
    const start = [
      [context.valueOfType(fillType(publicArgs.length)), "(", calleeCopy, ", "],
      [check, isGeneric && typeArguments ? this.silentCopyOf(typeArguments) : "", "("],
      copiesArguments ? [silentCopy(first + 1, opening), ", "] : publicArgs.map(() => "0, "),
    ];
    const end = list.end!;
    const rest = [copy(opening + 1, end - 1), "))", copy(end - 1, end)];
    context.rewriter.replace({ start: opening, end }, copy(opening, opening + 1), "...", start, rest);

    if (!unchecked && signatures.isOverloaded && callee.type !== "OptionalMemberExpression" && this.isInBody(node)) {
      this.wrap(
        callee,
        this.declare("implementation", () => this.withImplementation()),
      );
    } else if (isGeneric && form === "direct" && !typeArguments && signatures.needsPrivateArgumentsToInfer()) {
      const own = signatures.typeParameters.map(({ name }) => name);
      context.rewriter.replace({ start: node.start!, end: first }, copy(node.start!, first), `<${own.join(", ")}>`);
    }
  }

  /** `x.m(a, b)` becomes `extend(x.m)(a, b)`, where positions or the callee are not known from the text. */
  private extendCallee(call: TypedCall): void {
    const { context } = this;
    const { node, kind, callee, unchecked } = call;
    const count = kind === "receiver" && !unchecked ? this.owner.publicParams.length : undefined;
    const isInChain = callee.type === "OptionalMemberExpression" && node.type === "OptionalCallExpression";
    const isOptional = isInChain && callee.start === node.start;
    const member = unchecked ? undefined : this.memberToHold(call);
    const role = `extend${unchecked ? "Loose" : (count ?? "")}${isOptional ? "Optional" : ""}${member ? "Held" : ""}`;
    const extend = this.helper(node, role, (extra) =>
      extendType(unchecked ? ANY_ARGUMENTS : extra, count, isOptional, member !== undefined),
    );
    const bareCallee = bareSilentCopy(context.typedRange(callee));
    if (isOptional) {
      // Wrapping the callee cuts the chain. `a?.m && …` brings back its narrowing and its `undefined`.
      const { start, end } = context.typedRange(this.chainAround(node));
      const guard = [context.separator(node), attributed("(", at(start)), bareCallee, " && "];
      context.rewriter.replace({ start, end }, guard, copy(start, end), attributed(")", at(end)));
    } else if (kind === "binding" && call.form === "direct" && !this.fn.returnType && this.isReturned(node)) {
      // Only a literal `return f(…)` is left out when TypeScript infers the return type of `f`.
      const { start, end } = context.typedRange(node);
      const spreadNothing = `(...${context.valueOfType("(call: unknown) => []")}(`;
      context.rewriter.replace({ start, end }, " ", bareCallee, spreadNothing, copy(start, end), "))");
    }
    if (!member) return this.wrap(callee, extend);
    // The call becomes `hold(extend(x.m), x)["m"](a, b)`. With `.m`, TypeScript would report errors about the call at
    // that name, which is scaffolding, and they would be dropped.
    const key = JSON.stringify(member.key);
    const hold = this.helper(node, `hold${member.key}`, () => holdType(key));
    this.wrap(callee, `${hold}(${extend}`, ["), ", this.silentCopyOf(member.receiver), `)[${key}`], "]");
  }

  /** The parts of a callee `x.m` that may be another type's method, which must then be called on `x`. */
  private memberToHold({ kind, form, callee }: TypedCall): { receiver: t.Node; key: string } | undefined {
    if (kind !== "receiver" || form !== "direct" || !isMember(callee)) return undefined;
    const { object: receiver, property, computed } = callee;
    if (computed || property.type !== "Identifier" || receiver.type === "Super") return undefined;
    // The copy's line breaks would come between a `@ts-expect-error` and the arguments that it is for.
    if (this.context.source.slice(callee.start!, callee.end!).includes("@ts-")) return undefined;
    const inner = [...this.callees].filter(({ start, end }) => receiver.start! <= start! && end! <= receiver.end!);
    return inner.length > MAX_CALLS_IN_RECEIVER ? undefined : { receiver, key: property.name };
  }

  private wrap(callee: t.Node, helper: string, after: Piece = "", closing = ")"): void {
    const { start, end } = this.context.typedRange(callee);
    const separator = this.context.names.occurIn(helper[0]) ? " " : this.context.separator(callee);
    const pieces = [
      separator,
      attributed(`${helper}(`, at(start)),
      copy(start, end),
      after,
      attributed(closing, at(end)),
    ];
    this.context.rewriter.replace({ start, end }, pieces);
  }

  /** The optional chain that `node` begins, up to the next self-call in it. */
  private chainAround(node: t.Node): t.Node {
    const parent = this.context.parentOf(node);
    const isLink = isMember(parent) || isCall(parent) || parent.type === "TSNonNullExpression";
    return isLink && parent.start === node.start && !this.callees.has(node) ? this.chainAround(parent) : node;
  }

  private isReturned(node: t.Node): boolean {
    const parent = this.context.parentOf(withParentheses(this.context.analysis.scopes.tree, node));
    return parent.type === "AwaitExpression"
      ? this.isReturned(parent)
      : parent.type === "ReturnStatement" || parent === this.fn;
  }

  private isInBody(node: t.Node): boolean {
    return node.start! >= this.fn.body.start!;
  }

  /**
   * A helper that is typed by the private parameters. Calls in the parameter list cannot see them, and go unchecked.
   */
  private helper(call: Call, role: string, typeOf: (extra: string) => string): string {
    const { context } = this;
    const lastPublic = this.owner.publicParams.at(-1);
    const seesVariables = !lastPublic || call.start! >= lastPublic.end!;
    const extra = this.owner.positionalParams.map(({ name }) => {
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

  /** A self-call may match an overload or the implementation, which alone has the private parameters. */
  private withImplementation(): Piece {
    const join = this.context.valueOfType("<I>(implementation: I) => <F>(callee: F) => F & I");
    return [join, "(", this.signatures.implementation(), ")"];
  }

  private silentCopyOf(node: t.Node): Piece {
    const { start, end } = this.context.typedRange(node);
    return silentCopy(start, end);
  }
}

function isSurelyOwn({ kind, callee }: TypedCall): boolean {
  return kind !== "receiver" || keyOf(callee)?.startsWith("#") === true;
}

function isCast(node: t.Node): boolean {
  if (node.type === "TSAsExpression" || node.type === "TSTypeAssertion") return true;
  return isTransparent(node) && isCast(node.expression);
}

function typeArgumentsOf(node: t.Node): t.Node | undefined {
  return ((isCall(node) || node.type === "TSInstantiationExpression") && node.typeParameters) || undefined;
}
