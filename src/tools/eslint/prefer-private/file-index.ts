import type * as t from "@babel/types";
import type { Analysis } from "../../../analysis";
import { identify } from "../../../analysis/identity";
import { invocationsOf } from "../../../analysis/invocations";
import { keyOf } from "../../../analysis/keys";
import { spellingOf } from "../../../analysis/own-names";
import { type Binding, runsInCall } from "../../../analysis/scopes";
import {
  isAssigned,
  isCall,
  isFunction,
  isMember,
  isMethod,
  type Member,
  unwrap,
  withParentheses,
} from "../../../ast/nodes";
import type { Tree } from "../../../ast/tree";
import { Callees } from "../../../checks/callees";
import { publicParamsOf } from "../../../syntax/names";
import { append, memo } from "../../../util/maps";
import { Graph } from "./cycles";
import type { Callee, InvocationAt, Named, Parameter } from "./model";
import { findStartValue } from "./start-values";

/**
 * Everything that the rule looks up in a file. It is gathered in one pass, so that many candidates do not take
 * quadratic time.
 */
export class FileIndex extends Callees {
  /** Every member expression, property, method and signature, by its key. */
  readonly byKey = new Map<string | undefined, t.Node[]>();
  /** The keys that the file gives a function. */
  readonly definedKeys = new Set<string | undefined>();
  /** TypeScript's overload signatures. */
  readonly overloads = new Map<string | undefined, t.TSDeclareFunction[]>();

  private readonly computedCalls = new Map<Binding | t.Node | undefined, number>();
  private readonly named = new Map<t.Node, Named>();
  private readonly values = new Map<string | undefined, t.Node[]>();
  private readonly params = new Map<Named, Parameter[]>();
  /**
   * For each function that may call itself, the functions and spellings on its cycle of calls. Only spellings are
   * compared.
   */
  private readonly recursions = new Map<Named | string, Set<Named | string>>();
  private readonly callsOwnKey = new Set<Named>();

  constructor(
    analysis: Analysis,
    /** The parser reads a CommonJS module as a script, but no other file sees its top-level names. */
    readonly isCommonJs: boolean,
  ) {
    super(analysis);
    const { scopes } = analysis;
    const calls: t.Node[] = [];
    for (const node of scopes.tree.nodes) {
      const key = keyOf(node);
      if (key) append(this.byKey, key, node);
      else if (isMember(node)) this.addComputed(node);
      if (isCall(node)) calls.push(node);
      else if (node.type === "TSDeclareFunction") append(this.overloads, node.id?.name, node);
      else if (isFunction(node) && (!isMethod(node) || node.kind === "method")) {
        const identity = identify(scopes, node);
        if (identity.bindings.length + identity.keys.length > 0) this.named.set(node, { node, identity });
        for (const own of identity.keys) this.definedKeys.add(own.key);
      }
    }
    this.findRecursions(calls);
  }

  private addComputed(member: Member): void {
    const { scopes } = this;
    const object = unwrap(member.object);
    const invocation = callOf(scopes.tree, member)?.invocation;
    // A top-level variable holds a symbol or some other fixed key.
    if (!invocation || scopes.bindingOf(member.property)?.scope === scopes.program) return;
    const count = invocation.isExact && invocation.form !== "bind" ? invocation.written.length : Infinity;
    const note = (holder: Binding | t.Node | undefined): void =>
      void this.computedCalls.set(holder, Math.max(count, this.mostPassedByComputedKey(holder)));

    const variable = scopes.bindingOf(object);
    if (variable) note(variable);
    const own = object.type === "ThisExpression" && this.members.objectHolding(scopes.thisScope(object));
    if (own) for (const { holder } of this.members.ancestry(own)) note(holder);
    else if (object.type === "ThisExpression") note(undefined);
  }

  /**
   * The most arguments that any call `x[k](…)` passes. `holder` is the variable `x`. For `this[k](…)` it is the class
   * or literal around the call, or `undefined` if there is none.
   */
  mostPassedByComputedKey(holder: Binding | t.Node | undefined): number {
    return this.computedCalls.get(holder) ?? 0;
  }

  private findRecursions(calls: t.Node[]): void {
    const graph = new Graph<Named | string>();
    const words = new Set<string | undefined>();
    for (const fn of this.named.values()) {
      for (const { spelling } of fn.identity.ownNames.filter(({ kind }) => kind === "direct")) {
        words.add(spelling);
        graph.add(spelling, fn);
      }
    }
    for (const call of calls) {
      // A function that is handed to `map` is called as well.
      const [{ callee, written }] = invocationsOf(call);
      const called = [callee, ...written].map(wordOf).filter((word) => words.has(word)) as string[];
      if (called.length === 0) continue;
      for (const caller of this.enclosing(call)) {
        for (const word of called) graph.add(caller, word);
        if (caller.identity.keys.some(({ key }) => key === wordOf(callee))) this.callsOwnKey.add(caller);
      }
    }
    for (const cycle of graph.cycles()) for (const vertex of cycle) this.recursions.set(vertex, cycle);
  }

  /** The named functions around `node`, innermost first. */
  enclosing(node: t.Node): Named[] {
    const found: Named[] = [];
    this.scopes.tree.climb(node, (ancestor, child) => {
      const fn = this.named.get(ancestor);
      if (fn && runsInCall(ancestor, child)) found.push(fn);
    });
    return found;
  }

  /** Whether `node` may run as a step in the recursion of `fn`. */
  isInRecursionOf(fn: Named, node: t.Node): boolean {
    return this.enclosing(node).some((each) => each === fn || this.recursions.get(fn)?.has(each));
  }

  /**
   * The callees that may take part in a recursion. Methods with one public key are one callee. A function that calls
   * itself by a variable is a callee by itself.
   */
  recursiveCallees(): Callee[] {
    const callees = new Map<unknown, Callee>();
    for (const fn of this.named.values()) {
      const { bindings, keys } = fn.identity;
      const key = bindings.length === 0 || this.callsOwnKey.has(fn) ? keys[0].key : undefined;
      const id = key?.startsWith(".") ? key : fn;
      memo(callees, id, (): Callee => ({ key, functions: [] })).functions.push(fn);
    }
    return [...callees.values()].filter(({ functions }) => functions.some((fn) => this.recursions.has(fn)));
  }

  /** What the file assigns to members with this key, or defines them as. */
  valuesOf(key: string | undefined): t.Node[] {
    if (!this.values.has(key)) {
      const { tree } = this.scopes;
      const values = (this.byKey.get(key) ?? []).flatMap((node) => {
        const parent = tree.parentOf(node);
        if (isMember(node)) return isAssigned(tree, node) ? ["right" in parent ? parent.right : parent] : [];
        return "value" in node && node.value ? [node.value as t.Node] : [];
      });
      this.values.set(key, values);
    }
    return this.values.get(key)!;
  }

  parametersOf(fn: Named): Parameter[] {
    let params = this.params.get(fn);
    if (params) return params;
    this.params.set(fn, (params = []));
    for (const [position, node] of [...publicParamsOf(fn.node).entries()].reverse()) {
      const id = node.type === "AssignmentPattern" ? node.left : node;
      if (id.type !== "Identifier") break;
      const binding = this.scopes.bindingOf(id)!;
      const start =
        node.type === "AssignmentPattern" ? { value: unwrap(node.right) } : findStartValue(this.scopes, binding);
      params.unshift({ fn, node, id, position, binding, start });
    }
    return params;
  }

  parameterAt(fn: Named, position: number): Parameter | undefined {
    return this.parametersOf(fn).find((param) => param.position === position);
  }
}

/** The call whose callee `expression` is, also through `call`, `apply` or `bind`. */
export function callOf(tree: Tree, expression: t.Node): InvocationAt | undefined {
  const parent = tree.parentOf(withParentheses(tree, expression));
  const call = isMember(parent) ? tree.parentOf(withParentheses(tree, parent)) : parent;
  const invocation = invocationsOf(call).find(({ callee }) => callee === expression);
  return invocation && { call, invocation };
}

/** "f" for `f` and `f.bind(x)`, and ".m" for `x.m`. */
function wordOf(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  const [invocation] = invocationsOf(node);
  return invocation?.form === "bind" ? wordOf(invocation.callee) : spellingOf(node);
}
