import type * as t from "@babel/types";
import { isCall, isField, isInsideFunction, isMember, unwrap } from "../ast/nodes";
import { walk } from "../ast/tree";
import { type Diagnostic, diagnose } from "../messages/errors";
import { findClass } from "../syntax/lookup";
import { forwardedArguments } from "./forwarded-arguments";
import { targetOf } from "./identity";
import { argumentBeyond, type Invocation, invocationsOf } from "./invocations";
import { dottedName, isStaticMember, keyOf } from "./keys";
import type { Owner, OwnKey, SelfCall } from "./model";
import { isProtected } from "./offers";
import { matchOwnName } from "./own-names";
import { type Binding, runsInCall, type Scopes } from "./scopes";
import type { Stability } from "./stability";
import { TailPositions } from "./tail-positions";

/**
 * How a callee is related to a function that the call is written in. The last three can never make a self-call: `f` in
 * `const f = wrap(…)`, the computed key in `this[k](…)`, and `N.f` in the TypeScript namespace `N`.
 */
type Relation = SelfCall["kind"] | "wrapped" | "computed" | "namespace";

interface Match {
  owner: Owner;
  invocation: Invocation;
  relation: Relation;
  /** `false` if the call is in the value of a static parameter, which runs before any call of the function. */
  isInCall: boolean;
}

/** With protected parameters, only a call by the function's own variable is a self-call. Any other makes an offer. */
function isLeftToOffers(owner: Owner, { form }: Invocation, relation: Relation): boolean {
  return isProtected(owner) && relation !== "binding" && (form === "direct" || form === "call" || form === "apply");
}

/** Fills each owner's `selfCalls`, and reports private arguments that would be lost. */
export class SelfCallFinder {
  readonly diagnostics: Diagnostic[] = [];
  private readonly tails: TailPositions;

  constructor(
    private readonly scopes: Scopes,
    private readonly stability: Stability,
  ) {
    this.tails = new TailPositions(scopes);
  }

  findAll(owners: Map<t.Node, Owner>): void {
    const { tree } = this.scopes;
    for (const node of tree.nodes) {
      const invocations = invocationsOf(node);
      if (invocations.length === 0) continue;
      let matches: Match[] = [];
      tree.climb(node, (ancestor, child) => {
        const owner = owners.get(ancestor);
        if (!owner || !isInsideFunction(ancestor, child)) return false;
        for (const invocation of invocations) {
          const relation = this.relate(owner, invocation);
          if (!relation) continue;
          const isInCall = runsInCall(ancestor, child);
          if (isInCall && isLeftToOffers(owner, invocation, relation)) continue;
          // Keep climbing until a match is certain, because `other.m(…)` may be any enclosing function with the key
          // `m`.
          const isCertain = relation === "binding" || relation === "this";
          if (isCertain) matches = [];
          matches.push({ owner, invocation, relation, isInCall });
          return isCertain;
        }
        return false;
      });
      for (const match of matches) this.record(node, match);
    }
  }

  private relate(owner: Owner, { callee, form, thisArg }: Invocation): Relation | undefined {
    const { identity } = owner;
    const name = matchOwnName(this.scopes, identity, callee);
    if (!isMember(callee) || keyOf(callee) === undefined) return name === "direct" ? "binding" : name;

    const onThis = this.isOwnThis(owner, callee.object);
    const own = identity.keys.find((each) => this.isSameKey(owner, each, callee));
    if (own) {
      const staysOnThis = form !== "call" && form !== "apply" ? true : this.isOwnThis(owner, thisArg);
      return onThis && staysOnThis && this.isHeldByThis(owner, own) ? "this" : "receiver";
    }
    if (identity.bindings.some(({ binding }) => this.isInNamespace(binding, callee))) return "namespace";
    const wrapped = identity.wrappedKeys.find((each) => this.isSameKey(owner, each, callee));
    if (!wrapped) return undefined;
    const isOnHolder = onThis ? this.isHeldByThis(owner, wrapped) : this.namesHolder(wrapped, callee.object);
    return isOnHolder ? "wrapped" : undefined;
  }

  /** Whether `callee` is `N.f`, for a variable `f` of the TypeScript namespace `N`. */
  private isInNamespace({ scope, name }: Binding, callee: t.Node): boolean {
    if (scope?.type !== "TSModuleBlock") return false;
    const { id } = this.scopes.tree.parentOf(scope) as { id: t.Node };
    const namespace = dottedName(id.type === "TSQualifiedName" ? id.right : id);
    return `.${dottedName(callee)}`.endsWith(`.${namespace}.${name}`);
  }

  private isSameKey(owner: Owner, { key }: OwnKey, callee: t.Node): boolean {
    if (keyOf(callee) !== key) return false;
    const { tree } = this.scopes;
    return !key.startsWith("#") || findClass(tree, callee, key) === findClass(tree, owner.node, key);
  }

  private isOwnThis({ node }: Owner, expression: t.Node | undefined): boolean {
    if (!expression || unwrap(expression).type !== "ThisExpression") return false;
    const expected = node.type === "ArrowFunctionExpression" ? this.scopes.thisScope(node) : node;
    return this.scopes.thisScope(expression) === expected;
  }

  /**
   * Whether `this`, inside the function, is the object that holds it. For an arrow that is so in `m = () => {}` and
   * `this.m = () => {}`, but not in `{ m: () => {} }`.
   */
  private isHeldByThis({ node }: Owner, { definition }: OwnKey): boolean {
    if (node.type !== "ArrowFunctionExpression" || isField(definition) || definition.type === "TSParameterProperty")
      return true;
    return isMember(definition) && unwrap(definition.object).type === "ThisExpression";
  }

  /** Whether `receiver` is `api` in `api.m = …`, `const api = { m: … }` or `class api { static m = … }`. */
  private namesHolder({ definition }: OwnKey, receiver: t.Node): boolean {
    const { tree } = this.scopes;
    const container = tree.parentOf(definition);
    let holder: t.Node | null | undefined;
    if (isMember(definition)) holder = definition.object;
    else if (isStaticMember(definition)) holder = (tree.parentOf(container) as t.Class).id;
    else holder = targetOf(tree.parentOf(container), container);
    const name = dottedName(receiver);
    return name !== undefined && !!holder && dottedName(holder) === name;
  }

  private record(node: t.Node, { owner, invocation, relation, isInCall }: Match): void {
    const { form, callee, thisArg, written, isExact } = invocation;
    if (relation === "wrapped" || relation === "computed" || relation === "namespace")
      return this.checkNothingIsLost(owner, invocation, relation);
    const isOnReceiver = relation === "receiver";
    if (form === "new" || form === "bind" || form === "tag") {
      return isOnReceiver ? undefined : this.checkNothingIsLost(owner, invocation, form);
    }
    if (!isInCall) return isOnReceiver ? undefined : this.checkNothingIsLost(owner, invocation, "static");
    if (!isCall(node) || (isOnReceiver && owner.positionalParams.length === 0)) return;

    const takesRest = owner.publicParams.at(-1)?.type === "RestElement";
    const passesPrivate = !isExact || (!takesRest && written.length > owner.publicParams.length);
    if (relation === "binding" && this.isUnderWith(owner, node)) {
      const [first] = owner.positionalParams;
      if (passesPrivate && first)
        this.diagnostics.push(diagnose(node, "UnreachablePrivateArgument", first.name, "with"));
      return;
    }
    const tail = isOnReceiver ? undefined : this.tails.positionOf(owner.node, node);
    if (!passesPrivate && !(tail && relation === "binding" && this.stability.isNeverReassigned(owner.identity, callee)))
      return;

    const keepsThis =
      relation === "this" || owner.node.type === "ArrowFunctionExpression" || this.isOwnThis(owner, thisArg);
    const args = isExact ? written : undefined;
    owner.selfCalls.push({ node, kind: relation, form, callee, args, passesPrivate, keepsThis, tail });
    const forwarded =
      owner.positionalParams.length > 0 && forwardedArguments(this.scopes, owner.node, node, invocation);
    if (forwarded) owner.forwardingCalls.set(node, forwarded);
  }

  private isUnderWith(owner: Owner, node: t.Node): boolean {
    return this.scopes.tree.someBetween(node, owner.node, (ancestor, child) => {
      return ancestor.type === "WithStatement" && ancestor.body === child;
    });
  }

  /** Reports a private argument in a call that names the function in a way that cannot set private parameters. */
  private checkNothingIsLost(
    owner: Owner,
    invocation: Invocation,
    route: "new" | "bind" | "tag" | "wrapped" | "computed" | "namespace" | "static",
  ): void {
    const [first] = owner.positionalParams;
    if (!first) return;
    // After a spread the position is unknown, but `f(...args, #depth + 1)` leaves no doubt about what is meant.
    const afterSpread = invocation.isExact ? undefined : invocation.written.at(-1);
    const lost =
      argumentBeyond(invocation, owner.publicParams.length) ??
      (afterSpread && this.usesPrivateParam(owner, afterSpread) ? afterSpread : undefined);
    if (lost) this.diagnostics.push(diagnose(lost, "UnreachablePrivateArgument", first.name, route));
  }

  private usesPrivateParam(owner: Owner, expression: t.Node): boolean {
    let uses = false;
    walk(expression, (node) => {
      uses ||= node.type === "Identifier" && owner.positionalParams.some(({ name }) => name === node.name);
    });
    return uses;
  }
}
