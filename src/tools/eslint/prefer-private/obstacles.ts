import type * as t from "@babel/types";
import { looksBuiltIn } from "../../../analysis/built-ins";
import { mayEvaluate } from "../../../analysis/evals";
import { invocationsOf } from "../../../analysis/invocations";
import { dottedName, keyOf } from "../../../analysis/keys";
import { originsOf } from "../../../analysis/origins";
import { bindsThis } from "../../../analysis/scopes";
import { hasDecorators, isCall, isClass, isFunction, isMember, unwrap, withParentheses } from "../../../ast/nodes";
import type { FileIndex } from "./file-index";
import { forwardingOf } from "./forwarding";
import type { Named, Parameter, State } from "./model";
import { isNextValue } from "./recursion-state";

/** Decorators that call the method at once, with the same arguments. */
const FORWARDING_DECORATORS = /^(action(\.bound)?|autobind|bound|boundMethod)$/;

/** The reasons why a conversion might change what a program does, or not compile. */
export class Obstacles {
  /** The uses of `arguments`, by the function that they belong to. */
  private readonly readers = new Map<t.Node | undefined, t.Node[]>();
  private readonly byKey = new Map<string, { isIntercepted: boolean; declared: number }>();

  constructor(private readonly index: FileIndex) {
    const { scopes } = index;
    for (const { scope, references } of scopes.bindingsNamed("arguments")) this.readers.set(scope, references);
  }

  /** Whether the parameter must stay as it is, whatever is passed to it. */
  holdsBack(param: Parameter): boolean {
    const { scopes, stability } = this.index;
    const { node: fn, identity } = param.fn;
    // In a self-call, `arguments` lacks the private positions.
    if (this.needsArguments(param) || mayEvaluate(scopes, fn, "arguments") || mayEvaluate(scopes, fn, param.id.name))
      return true;
    // A self-call goes straight to the function, past `f = memoize(f)`.
    if (identity.bindings.some(({ binding, definition }) => stability.onlyWrite(binding) !== definition)) return true;
    if (identity.keys.some(({ key }) => this.factsOf(key).isIntercepted)) return true;
    return param.position < this.declaredPositions(param.fn);
  }

  /** Whether the function uses `arguments` for anything but to forward it in a way that a conversion keeps intact. */
  private needsArguments(param: Parameter): boolean {
    const uses = this.readers.get(param.fn.node) ?? [];
    return !uses.every((use) => {
      const { tree } = this.index.scopes;
      const call = tree.climb(use, (node) => isCall(node) && node);
      return (
        !!call &&
        invocationsOf(call).some((invocation) => forwardingOf(this.index, { call, invocation }, param) === use)
      );
    });
  }

  private factsOf(key: string): { isIntercepted: boolean; declared: number } {
    if (!this.byKey.has(key)) {
      const nodes = this.index.byKey.get(key)!;
      const isIntercepted =
        nodes.some((node) => hasOpaqueDecorator(node, key)) ||
        this.index.stability.assignmentsToKey(key).some((member) => !this.isHarmlessWrite(member, key));
      const declared = nodes.reduce((most, node) => Math.max(most, positionsIn(signatureOf(node))), 0);
      this.byKey.set(key, { isIntercepted, declared });
    }
    return this.byKey.get(key)!;
  }

  /**
   * Whether an assignment to the key leaves the recursion intact: it defines a function, or is `this.m =
   * this.m.bind(this)`, which an offer passes through.
   */
  private isHarmlessWrite(member: t.Node, key: string): boolean {
    const { tree } = this.index.scopes;
    const assignment = tree.parentOf(withParentheses(tree, member));
    let value = assignment;
    while (value.type === "AssignmentExpression") value = unwrap(value.right);
    if (value.type === "Identifier") return isFunction(this.index.members.valueOf(value));
    const isBound = isCall(value) && keyOf(unwrap(value.callee)) === ".bind" && value.arguments.length === 1;
    return isFunction(value) || (isBound && key.startsWith("."));
  }

  /** How many positions the function's overloads, its variable's type or other signatures of its key promise. */
  private declaredPositions({ identity }: Named): number {
    const ofVariables = identity.bindings.map(({ definition: { typeAnnotation } }) => {
      if (typeAnnotation?.type !== "TSTypeAnnotation") return 0;
      const type = typeAnnotation.typeAnnotation;
      return type.type === "TSFunctionType" ? positionsIn(type.parameters) : Infinity;
    });
    const ofOverloads = (this.index.overloads.get(identity.name) ?? []).map(({ params }) => positionsIn(params));
    return Math.max(...ofVariables, ...ofOverloads, ...identity.keys.map(({ key }) => this.factsOf(key).declared), 0);
  }

  /**
   * Whether the recursion may run through another file. After a conversion, that file could not pass the value back.
   */
  mayLeaveFile({ params, passes }: State, isShared: boolean): boolean {
    const calls = new Set(passes.map(({ call }) => call));
    const isOnOthers = passes.some(({ kind }) => kind === "receiver");
    const isOnSuper = passes.some(({ invocation: { callee } }) => isMember(callee) && callee.object.type === "Super");
    return params.some((param) => {
      const base = this.baseElsewhere(param.fn);
      const overrides = isOnSuper || ("override" in param.fn.node && param.fn.node.override);
      if (base && (overrides || (isOnOthers && this.isFromProject(base)))) return true;
      return isShared && param.binding.references.some((use) => this.mayBePassedBack(param, use, calls));
    });
  }

  /** The base class that the file does not show. */
  private baseElsewhere({ identity: { keys } }: Named): t.Node | undefined {
    const { members } = this.index;
    const own = keys[0]?.key.startsWith(".") && members.objectHolding(keys[0].definition);
    const root = own && [...members.ancestry(own)].at(-1)!.holder;
    return (root && isClass(root) && root.superClass) || undefined;
  }

  private mayBePassedBack(param: Parameter, use: t.Node, ownCalls: Set<t.Node>): boolean {
    const { scopes, members, definedKeys } = this.index;
    const { tree } = scopes;
    const found = tree.climb(
      use,
      (call, argument) => (isCall(call) || bindsThis(call, argument)) && { call, argument },
    );
    if (!found || !isCall(found.call) || ownCalls.has(found.call)) return false;
    const { call, argument } = found;
    const [callee, position] = [unwrap(call.callee), (call.arguments as t.Node[]).indexOf(argument)];
    const isStep = isNextValue(scopes, unwrap(argument), param);
    if (position < 0 || (unwrap(argument) !== use && !isStep)) return false;
    if (this.isFromProject(callee)) return position > 0;
    if (!isMember(callee) || param.fn.identity.keys.length === 0) return false;
    if (looksBuiltIn(scopes, callee) || members.valueOf(callee)) return false;

    // A method of an unknown class may call back if it gets the next value, as in `child.printAll(depth + 1)`, or this
    // object, as in `visitor.visit(this, depth)`.
    const key = keyOf(callee);
    if (definedKeys.has(key)) return false;
    return !key || isStep || [callee.object, ...call.arguments].some(({ type }) => type === "ThisExpression");
  }

  /** Whether the expression is imported by a relative path or an alias of one, or is a member of such an import. */
  private isFromProject(expression: t.Node): boolean {
    return [...originsOf(this.index.scopes, expression).modules].some((path) => /^([.~#]|@\/)/.test(path));
  }
}

function hasOpaqueDecorator(member: t.Node, key: string): boolean {
  if (!hasDecorators(member)) return false;
  const { decorators } = member as t.ClassMethod;
  const forwards = ({ expression }: t.Decorator): boolean => FORWARDING_DECORATORS.test(dottedName(expression) ?? "");
  return !key.startsWith(".") || !decorators!.every(forwards);
}

function signatureOf(node: t.Node): t.Node[] {
  if (node.type === "TSDeclareMethod") return node.params;
  if (node.type === "TSMethodSignature") return node.parameters;
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  const type = annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
  return type?.type === "TSFunctionType" ? type.parameters : [];
}

function positionsIn(params: t.Node[]): number {
  const positional = params.filter((param) => param.type !== "Identifier" || param.name !== "this");
  return positional.at(-1)?.type === "RestElement" ? Infinity : positional.length;
}
