import type * as t from "@babel/types";
import type { Analysis } from "../../../analysis";
import { identify } from "../../../analysis/identity";
import { invocationsOf } from "../../../analysis/invocations";
import { keyOf } from "../../../analysis/keys";
import { type Binding, runsInCall, type Scopes } from "../../../analysis/scopes";
import type { Stability } from "../../../analysis/stability";
import {
  isAssigned,
  isCall,
  isFunction,
  isMember,
  isMethod,
  type Member,
  unwrap,
  withWrappers,
} from "../../../ast/nodes";
import type { Tree } from "../../../ast/tree";
import { Members } from "../../../checks/members";
import { publicParamsOf } from "../../../syntax/names";
import { append } from "../../../util/maps";
import { Graph } from "./cycles";
import type { Callee, InvocationAt, Named, Parameter } from "./model";
import { findStartValue } from "./start-values";

/** What one pass over a file finds, so that no candidate needs another. */
export class FileIndex {
  readonly scopes: Scopes;
  readonly stability: Stability;
  readonly members: Members;
  /** Member expressions, properties, methods and signatures. */
  readonly byKey = new Map<string | undefined, t.Node[]>();
  /** The keys that the file gives a function. */
  readonly definedKeys = new Set<string | undefined>();
  /** TypeScript's overload signatures. */
  readonly overloads = new Map<string | undefined, t.TSDeclareFunction[]>();

  private readonly computedCalls = new Map<Binding | t.Node | undefined, number>();
  private readonly named = new Map<t.Node, Named>();
  private readonly values = new Map<string | undefined, t.Node[]>();
  private readonly params = new Map<Named, Parameter[]>();
  /** For each function that may call itself, those that it may do so through, judging by names alone. */
  private readonly recursions = new Map<Named | string, Set<Named | string>>();
  private readonly callsOwnKey = new Set<Named>();

  constructor(
    { scopes, stability }: Analysis,
    /** To the parser such a file is a script, but its top-level names are its own. */
    readonly isCommonJs: boolean,
  ) {
    this.scopes = scopes;
    this.stability = stability;
    this.members = new Members(scopes, stability);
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
    const own = object.type === "ThisExpression" && this.members.objectHolding(scopes.thisOwner(object));
    if (own) for (const { holder } of this.members.ancestry(own)) note(holder);
    else if (object.type === "ThisExpression") note(undefined);
  }

  /** The most arguments of any `x[k](…)`, by the variable `x` or, for `this`, by its class or literal if it has one. */
  mostPassedByComputedKey(holder: Binding | t.Node | undefined): number {
    return this.computedCalls.get(holder) ?? 0;
  }

  private findRecursions(calls: t.Node[]): void {
    const graph = new Graph<Named | string>();
    const words = new Set<string | undefined>();
    for (const fn of this.named.values()) {
      const { bindings, keys } = fn.identity;
      for (const word of [...bindings.map(({ binding }) => binding.name), ...keys.map(({ key }) => key)]) {
        words.add(word);
        graph.add(word, fn);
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

  /** The callees that may take part in a recursion. A function that goes by its own name stands alone. */
  recursiveCallees(): Callee[] {
    const callees = new Map<unknown, Callee>();
    for (const fn of this.named.values()) {
      const { bindings, keys } = fn.identity;
      const key = bindings.length === 0 || this.callsOwnKey.has(fn) ? keys[0].key : undefined;
      const id = key?.startsWith(".") ? key : fn;
      if (!callees.has(id)) callees.set(id, { key, functions: [] });
      callees.get(id)!.functions.push(fn);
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
  const parent = tree.parentOf(withWrappers(tree, expression));
  const call = isMember(parent) ? tree.parentOf(withWrappers(tree, parent)) : parent;
  const invocation = invocationsOf(call).find(({ callee }) => callee === expression);
  return invocation && { call, invocation };
}

/** "f" for `f` and `f.bind(x)`, and ".m" for `x.m`. */
function wordOf(expression: t.Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === "Identifier") return node.name;
  const [invocation] = invocationsOf(node);
  return invocation?.form === "bind" ? wordOf(invocation.callee) : keyOf(node);
}
