import type * as t from "@babel/types";
import type { Analysis } from "../../analysis";
import { isUndefined } from "../../analysis/built-ins";
import { readsArguments } from "../../analysis/environment";
import { argumentBeyond, invocationsOf } from "../../analysis/invocations";
import type { Owner } from "../../analysis/model";
import { matchOwnName, publicKeysOf } from "../../analysis/own-names";
import { runsInCall } from "../../analysis/scopes";
import { findUsesOfState } from "../../analysis/state";
import { isMember, unwrap } from "../../ast/nodes";
import { type PrivateParam, publicParamsOf } from "../../syntax/names";
import { append, memo } from "../../util/maps";
import { Callees } from "../callees";
import { Forwarders } from "./forwarders";
import type { CallInContext, LostValue } from "./model";

/** The methods that directly override one method. */
interface Overrides {
  owners: Owner[];
  hasOrdinary: boolean;
}

/** What the checks for lost arguments need to know beyond the callee. Each costly answer is computed on first use. */
export class Facts extends Callees {
  readonly forwarders = new Forwarders(this);
  private readonly usesOfState = new Map<PrivateParam | Owner, Set<t.Node>>();
  private readonly mostPassed = new Map<t.Node, number>();
  private readonly readers = new Map<Owner, boolean>();
  private readonly methods = new Map<string, Owner[]>();
  private overrides: Map<t.Node, Overrides> | undefined;

  constructor(analysis: Analysis) {
    super(analysis);
    for (const owner of analysis.owners.filter(({ positionalParams }) => positionalParams.length > 0)) {
      for (const key of publicKeysOf(owner.identity)) append(this.methods, key, owner);
    }
  }

  /** The functions under this public key that have a private position. */
  methodsOf(key: string): Owner[] {
    return this.methods.get(key) ?? [];
  }

  /**
   * The owners that `node` runs in, innermost first. It is `undefined` under `with`, where a name may mean anything.
   */
  callersOf(node: t.Node): Owner[] | undefined {
    const callers: Owner[] = [];
    const isUnderWith = this.scopes.tree.climb(node, (ancestor, child) => {
      const owner = this.ownerOf(ancestor);
      if (owner && runsInCall(ancestor, child)) callers.push(owner);
      return ancestor.type === "WithStatement";
    });
    return isUnderWith ? undefined : callers;
  }

  /**
   * Whether `node` uses `param`, directly or through local variables. Without `param`, any positional private parameter
   * of `owner` counts.
   */
  usesState(node: t.Node, owner: Owner, param?: PrivateParam): boolean {
    const find = () => findUsesOfState(this.scopes, param ? { ...owner, positionalParams: [param] } : owner);
    return memo(this.usesOfState, param ?? owner, find).has(node);
  }

  /** Whether `expression` is written with the function's name or key, which may also hold a wrapper. */
  isOwnName(expression: t.Node, { identity }: Pick<Owner, "identity">): boolean {
    const kind = matchOwnName(this.scopes, identity, expression);
    return kind === "direct" || kind === "wrapped";
  }

  /** The functions with private parameters that directly override `owner`, and whether any other does. */
  overridesOf(owner: Owner): Overrides {
    if (!this.overrides) {
      this.overrides = new Map();
      for (const { mine, theirs } of this.members.overrides()) {
        const known = this.overrides.get(theirs) ?? { owners: [], hasOrdinary: false };
        const override = this.ownerOf(mine);
        if (override?.positionalParams.length) known.owners.push(override);
        else known.hasOrdinary = true;
        this.overrides.set(theirs, known);
      }
    }
    return this.overrides.get(owner.node) ?? { owners: [], hasOrdinary: false };
  }

  /** The most arguments that `fn` is seen to pass when it calls its parameter at `position`. */
  mostPassedTo(fn: t.Function, position: number): number {
    const param: t.Node | undefined = publicParamsOf(fn)[position];
    const binding = param && this.scopes.bindingOf(param);
    if (!binding) return 0;
    const count = (use: t.Node): number => {
      const { tree } = this.scopes;
      const parent = tree.parentOf(use);
      const user = isMember(parent) ? tree.parentOf(parent) : parent;
      const invocation = invocationsOf(user).find(({ callee, written }) => callee === use || written[0] === use);
      if (!invocation) return 0;
      // `setTimeout(fn, 0, ...args)` counts as `fn(...args)` does.
      if (!invocation.isExact) return Infinity;
      return invocation.callee === use ? invocation.written.length : 0;
    };
    return memo(this.mostPassed, param, () => binding.references.reduce((most, use) => Math.max(most, count(use)), 0));
  }

  /**
   * Whether an argument in a private position may be meant for `arguments`. Forwarding `arguments` does not count, as
   * it replaces such an argument, unless the callee turns out to be some other method and gets the original ones.
   */
  private seesAllArguments(owner: Owner): boolean {
    if (!readsArguments(owner)) return false;
    return memo(this.readers, owner, () => {
      const { environment, forwardingCalls, selfCalls } = owner;
      const mayPassOriginals = selfCalls.some(({ kind, node }) => kind === "receiver" && forwardingCalls.has(node));
      return mayPassOriginals || environment.evals.length > 0 || environment.arguments.length > forwardingCalls.size;
    });
  }

  /** The first argument that is lost if the call reaches `owner` as anything but a self-call. */
  lostOn(owner: Owner, { call, invocation, callers }: CallInContext): LostValue | undefined {
    const { publicParams, positionalParams } = owner;
    if (positionalParams.length === 0 || this.seesAllArguments(owner)) return undefined;
    const taken = this.takenBy(owner, call, invocation);
    const isState = (node: t.Node): boolean => callers.some((caller) => this.usesState(node, caller));
    const isValue = (node: t.Node | undefined): node is t.Node => !!node && !isUndefined(this.scopes, node);

    if (!invocation.isExact) {
      const last = invocation.written.at(-1);
      const isMeant = last && last.type !== "SpreadElement" && isState(last);
      const node = argumentBeyond(invocation, publicParams.length) ?? (isMeant ? last : undefined);
      return isValue(node) && taken.length === 0 ? { node, owner, param: positionalParams[0] } : undefined;
    }
    for (const [index, param] of positionalParams.entries()) {
      const node = invocation.written[publicParams.length + index];
      // If another argument is taken, a constant may only be there to fill a position, so only state counts as lost.
      if (isValue(node) && !taken.includes(param) && (taken.length === 0 || isState(node)))
        return { node, owner, param };
    }
    return undefined;
  }
}

export function isOnThis(callee: t.Node): boolean {
  return isMember(callee) && unwrap(callee.object).type === "ThisExpression";
}
