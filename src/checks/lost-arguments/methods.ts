import type * as t from "@babel/types";
import { looksBuiltIn } from "../../analysis/built-ins";
import { targetOf } from "../../analysis/identity";
import { isFromOutsideFile } from "../../analysis/imports";
import { dottedName, isStaticMember, keyOf } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import { isProtected, protectedNamesOf } from "../../analysis/offers";
import { publicKeysOf } from "../../analysis/own-names";
import { isClass, isMember, type Member, unwrap } from "../../ast/nodes";
import { append, memo } from "../../util/maps";
import { type Facts, isOnThis } from "./facts";
import type { CallInContext, Loss, LostValue } from "./model";

/** Beyond this many different signatures under one key, the rest go unchecked. */
const MOST_SIGNATURES = 50;

/** Checks a method's calls by its own key, whose callee may be a sibling, an override or a wrapper. */
export class Methods {
  private readonly distinct = new Map<Owner[], Owner[]>();
  private readonly recurring = new Map<Owner, boolean>();

  constructor(private readonly facts: Facts) {}

  lostIn(context: CallInContext, caller: Owner, callee: Member): Loss | undefined {
    const { facts } = this;
    // Find the argument that would be lost if this call were no self-call and made no offer. The callee is given in
    // place of the call, because no offer is recorded for it.
    const passed = facts.lostOn(caller, { ...context, call: callee });
    if (!passed) return undefined;
    const { form, thisArg } = context.invocation;
    if (isOnThis(callee) && (form === "direct" || (thisArg && unwrap(thisArg).type === "ThisExpression"))) {
      if (facts.scopes.thisScope(callee) === thisOwnerOf(facts, caller))
        return this.lostOnAny(context, facts.overridesOf(caller).owners, "override");
    }
    if ((facts.members.valueOf(callee) ?? caller.node) !== caller.node || isForeign(facts, callee)) return undefined;

    const [key, isOnPrototype] = [keyOf(callee)!, keyOf(unwrap(callee.object)) === ".prototype"];
    const mayBeWrapped = !isProtected(caller) && callee.object.type !== "Super" && !isOnPrototype;
    const wrapper = mayBeWrapped && facts.wrappers.wrapperOf(caller.identity, key);
    // After `m = wrap(function …)` the key may hold anything, so only an argument that uses state is surely meant for
    // the function.
    const isMeant = caller.identity.keys.some((own) => own.key === key) || facts.usesState(passed.node, caller);
    if (wrapper && isMeant) return { ...passed, cause: "wrapped", other: wrapper };
    // `Tree.m(…)` names its object, so it reaches no other object's method of that key.
    if (facts.members.objectOf(callee.object) && callee.object.type !== "Super" && !isOnThis(callee)) return undefined;
    const siblings = facts.methodsOf(key);
    return this.lostOnAny(context, siblings, "sibling", (lost) => this.isMeantFor(lost, caller, context));
  }

  private lostOnAny(
    context: CallInContext,
    others: Owner[],
    cause: "override" | "sibling",
    isMeant: (lost: LostValue) => boolean = () => true,
  ): Loss | undefined {
    for (const other of this.representatives(others)) {
      const lost = !context.callers.includes(other) && this.facts.lostOn(other, context);
      if (lost && isMeant(lost)) return { ...lost, cause, other: holderName(this.facts, other) };
    }
    return undefined;
  }

  /**
   * Keeps two methods of each signature, since one may be the caller itself. That way a thousand classes with one
   * method in common do not take quadratic time.
   */
  private representatives(owners: Owner[]): Owner[] {
    if (owners.length <= 2) return owners;
    if (!this.distinct.has(owners)) {
      const bySignature = new Map<string, Owner[]>();
      for (const owner of owners) {
        const signature = [
          owner.publicParams.length,
          isStatic(owner),
          this.recursOnOthers(owner),
          protectedNamesOf(owner),
        ];
        append(bySignature, [...signature, owner.positionalParams.map(({ name }) => name)].join(), owner);
      }
      const kinds = [...bySignature.values()].slice(0, MOST_SIGNATURES);
      this.distinct.set(
        owners,
        kinds.flatMap((same) => same.slice(0, 2)),
      );
    }
    return this.distinct.get(owners)!;
  }

  /** Whether an argument that `caller` passes by its own key, on another object, is likely to be for that sibling. */
  private isMeantFor(
    { node, owner: other, param }: LostValue,
    caller: Owner,
    { invocation: { callee } }: CallInContext,
  ): boolean {
    if (isStatic(other) !== isStatic(caller)) return false;
    // `this.value.toString(16)` has nothing to do with another class's `toString(#width)`.
    const names = caller.positionalParams.map(({ name }) => name);
    if (!names.includes(param.name) && !this.facts.usesState(node, caller)) return false;
    if (isMember(callee) && callee.object.type === "Super") return true;
    // Two methods that each recur with state of their own are likely to share only a name.
    return !this.recursOnOthers(other) || other.positionalParams.some(({ name }) => names.includes(name));
  }

  private recursOnOthers(owner: Owner): boolean {
    return memo(this.recurring, owner, () => {
      const keys = publicKeysOf(owner.identity);
      const offersByOwnKey = owner.offers.some(({ callee }) => keys.includes(keyOf(unwrap(callee)) ?? ""));
      return offersByOwnKey || owner.selfCalls.some(({ kind }) => kind === "receiver");
    });
  }
}

function thisOwnerOf({ scopes }: Facts, { node }: Owner): t.Node {
  return node.type === "ArrowFunctionExpression" ? scopes.thisScope(node) : node;
}

function isStatic({ identity }: Owner): boolean {
  return identity.keys.some(({ definition }) => isStaticMember(definition));
}

/** Whether the receiver comes from outside the file: `console.log(…)`, an import, or an imported base class. */
export function isForeign({ scopes, members }: Facts, callee: Member): boolean {
  let object: t.Node | null | undefined = unwrap(callee.object);
  if (object.type === "Super") {
    const own = members.objectHolding(scopes.thisScope(object));
    // The file shows the parent class. If that had the method, the method would have been found, so it comes from
    // further up.
    if (own && members.parentOf(own)) return true;
    object = own && isClass(own.holder) ? own.holder.superClass : object;
    while (isMember(object)) object = object.object;
    if (!object) return true;
  }
  if (object.type !== "Identifier") return object.type.endsWith("Literal") && looksBuiltIn(scopes, callee);
  return isFromOutsideFile(scopes, object);
}

/** The class or object that holds the method, or failing that its line. */
function holderName({ scopes: { tree } }: Facts, { node, identity }: Owner): string {
  const [{ definition }] = [...identity.keys, ...identity.wrappedKeys];
  let name: t.Node | null | undefined = isMember(definition) ? definition.object : undefined;
  if (!name) {
    const container = tree.parentOf(definition);
    const holder = container.type === "ClassBody" ? tree.parentOf(container) : container;
    name = (isClass(holder) && holder.id) || targetOf(tree.parentOf(holder), holder);
  }
  const line = node.loc ? `the object on line ${node.loc.start.line}` : "another object";
  return (name && dottedName(name)?.replace(/\.prototype$/, "")) ?? line;
}
