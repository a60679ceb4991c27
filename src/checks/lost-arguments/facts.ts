import type * as t from "@babel/types";
import { findCarriers } from "../../analysis/carriers";
import { readsArguments } from "../../analysis/environment";
import type { Analysis } from "../../analysis/index";
import { argumentBeyond, invocationsOf } from "../../analysis/invocations";
import { keyOf } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import { runsInCall, type Scopes } from "../../analysis/scopes";
import { isMember, unwrap } from "../../ast/nodes";
import { type PrivateParam, publicParamsOf } from "../../syntax/names";
import { Members } from "../members";
import { OfferedNames } from "../offered-names";
import { isUndefined } from "../values";
import type { Loss, CallInContext } from "./model";

interface Overrides {
  owners: Owner[];
  hasOrdinary: boolean;
}

/** The questions that all the checks ask. What is costly is computed once, and only if it is asked for. */
export class Facts {
  readonly scopes: Scopes;
  readonly members: Members;
  private readonly byNode: Map<t.Node | undefined, Owner>;
  private readonly offered: OfferedNames;
  private readonly carriers = new Map<PrivateParam | Owner, Set<t.Node>>();
  private readonly mostPassed = new Map<t.Node, number>();
  private overrides: Map<t.Node, Overrides> | undefined;

  constructor(readonly analysis: Analysis) {
    const { scopes, stability, owners } = analysis;
    this.scopes = scopes;
    this.members = new Members(scopes, stability);
    this.byNode = new Map(owners.map((owner) => [owner.node, owner]));
    this.offered = new OfferedNames(owners);
  }

  ownerOf(fn: t.Node | undefined): Owner | undefined {
    return this.byNode.get(fn);
  }

  /** Innermost first. None under `with`, where a name may mean anything. */
  callersOf(node: t.Node): Owner[] | undefined {
    const callers: Owner[] = [];
    const isUnderWith = this.scopes.tree.climb(node, (ancestor, child) => {
      const owner = this.byNode.get(ancestor);
      if (owner && runsInCall(ancestor, child)) callers.push(owner);
      return ancestor.type === "WithStatement";
    });
    return isUnderWith ? undefined : callers;
  }

  /** Whether `node` uses `param`, or else any positional private parameter of `owner`, also through variables. */
  carries(node: t.Node, owner: Owner, param?: PrivateParam): boolean {
    let carriers = this.carriers.get(param ?? owner);
    if (!carriers) {
      carriers = findCarriers(this.scopes, param ? { ...owner, privateParams: [param] } : owner);
      this.carriers.set(param ?? owner, carriers);
    }
    return carriers.has(node);
  }

  /** Whether `expression` is written with the function's name or key, which may also hold a wrapper. */
  spells(expression: t.Node, { identity }: Pick<Owner, "identity">): boolean {
    if (isMember(expression))
      return [...identity.keys, ...identity.wrappedKeys].some(({ key }) => key === keyOf(expression));
    const binding = this.scopes.bindingOf(expression);
    return (
      !!binding &&
      (identity.bindings.some((own) => own.binding === binding) || identity.wrappedBindings.includes(binding))
    );
  }

  /** The functions with private parameters that directly override `owner`, and whether any other does. */
  overridesOf(owner: Owner): Overrides {
    if (!this.overrides) {
      this.overrides = new Map();
      for (const { mine, theirs } of this.members.overrides()) {
        const known = this.overrides.get(theirs) ?? { owners: [], hasOrdinary: false };
        const override = this.ownerOf(mine);
        if (override?.privateParams.length) known.owners.push(override);
        else known.hasOrdinary = true;
        this.overrides.set(theirs, known);
      }
    }
    return this.overrides.get(owner.node) ?? { owners: [], hasOrdinary: false };
  }

  /** The most arguments that `fn` is seen to call one of its parameters with. */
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
    if (!this.mostPassed.has(param))
      this.mostPassed.set(
        param,
        binding.references.reduce((most, use) => Math.max(most, count(use)), 0),
      );
    return this.mostPassed.get(param)!;
  }

  /** The first argument that is lost if the call reaches `owner` as anything but a self-call. */
  lostOn(
    owner: Owner,
    { call, invocation, callers }: CallInContext,
  ): Pick<Loss, "node" | "owner" | "param"> | undefined {
    const { publicParams, privateParams } = owner;
    if (privateParams.length === 0 || readsArguments(owner)) return undefined;
    const taken = this.offered.takenBy(owner, call, invocation);
    const isState = (node: t.Node): boolean => callers.some((caller) => this.carries(node, caller));
    const isValue = (node: t.Node | undefined): node is t.Node => !!node && !isUndefined(this.scopes, node);

    if (!invocation.isExact) {
      const last = invocation.written.at(-1);
      const isMeant = last && last.type !== "SpreadElement" && isState(last);
      const node = argumentBeyond(invocation, publicParams.length) ?? (isMeant ? last : undefined);
      return isValue(node) && taken.length === 0 ? { node, owner, param: privateParams[0] } : undefined;
    }
    for (const [index, param] of privateParams.entries()) {
      const node = invocation.written[publicParams.length + index];
      // Beside an argument that is taken, a constant may only be there to fill a position.
      if (isValue(node) && !taken.includes(param) && (taken.length === 0 || isState(node)))
        return { node, owner, param };
    }
    return undefined;
  }
}

export function isOnThis(callee: t.Node): boolean {
  return isMember(callee) && unwrap(callee.object).type === "ThisExpression";
}
