import type * as t from "@babel/types";
import type { Analysis } from "../../analysis/index";
import { invocationsOf } from "../../analysis/invocations";
import { keyOf, nameOfKey } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import { type Call, isCall, isMember, unwrap } from "../../ast/nodes";
import { lostArgumentMessages } from "../../messages/warnings";
import { lostInCall, lostStaticValue } from "./calls";
import { Facts, isOnThis } from "./facts";
import { lostBesideFunction } from "./handed-over";
import { Methods } from "./methods";
import type { Loss, ReportedLoss, CallInContext } from "./model";
import { Props } from "./props";
import { Targets } from "./targets";

/** The values that the file shows to be meant for a private parameter, and not to arrive. In source order. */
export function findLostArguments(analysis: Analysis, facts = new Facts(analysis)): ReportedLoss[] {
  const finder = new Finder(facts);
  return analysis.scopes.tree.nodes
    .flatMap((node) => finder.lostAt(node))
    .sort((a, b) => (a.node.start ?? 0) - (b.node.start ?? 0))
    .map((loss) => ({ ...loss, message: describe(loss) }));
}

function describe({ cause, owner: { identity }, param, other = "" }: Loss): string {
  const wrapped = identity.wrappedBindings[0]?.name ?? nameOfKey(identity.wrappedKeys[0]?.key ?? ".the function");
  return lostArgumentMessages[cause]({ param: param.name, fn: identity.name ?? wrapped, other });
}

class Finder {
  private readonly targets: Targets;
  private readonly methods: Methods;
  private readonly props: Props;

  constructor(private readonly facts: Facts) {
    this.targets = new Targets(facts);
    this.methods = new Methods(facts);
    this.props = new Props(facts);
  }

  lostAt(node: t.Node): Loss[] {
    if (node.type === "JSXOpeningElement")
      return node.attributes.length > 0 ? this.props.lostIn(node, this.facts.callersOf(node) ?? []) : [];
    const loss = this.lostByCallee(node) ?? (isCall(node) ? this.lostByArguments(node) : undefined);
    return loss ? [loss] : [];
  }

  private lostByCallee(call: t.Node): Loss | undefined {
    for (const invocation of invocationsOf(call)) {
      if (invocation.written.length === 0 || !this.targets.mayLeadToOwner(invocation.callee)) continue;
      const callers = this.facts.callersOf(call);
      const context = callers && { call, invocation, callers };
      const loss = context && this.lostInContext(context);
      if (loss) return { ...loss, context };
    }
    return undefined;
  }

  private lostInContext(context: CallInContext): Loss | undefined {
    const { facts } = this;
    const { callee, form } = context.invocation;
    for (const target of this.targets.of(callee, context.callers)) {
      const isSpelled = context.callers.includes(target.owner) && facts.isOwnName(callee, target.owner);
      let loss: Loss | undefined;
      if (!isSpelled) loss = lostInCall(facts, context, target);
      else if (form === "bind") loss = this.lostInBind(context, target.owner);
      else if (isCall(context.call)) loss = this.lostInOwnCall(context, target.owner, target.isSure);
      if (loss) return loss;
    }
    return undefined;
  }

  /**
   * The argument that is lost in `child.walk.bind(child, #depth + 1)`. The same on the function's own name or on `this`
   * is a compile error, and never gets here.
   */
  private lostInBind(context: CallInContext, owner: Owner): Loss | undefined {
    const lost = this.facts.lostOn(owner, context);
    return lost && this.facts.usesState(lost.node, owner) ? { ...lost, cause: "handedOver", other: "bind" } : undefined;
  }

  /** Checks a call that is written with the name or key of a function around it. */
  private lostInOwnCall(context: CallInContext, owner: Owner, isSure: boolean): Loss | undefined {
    const { callee } = context.invocation;
    const isSelfCall = isSure || !isMember(callee) || isOnThis(callee);
    const lost = isSelfCall ? lostStaticValue(this.facts, context, owner) : undefined;
    return lost ?? (isMember(callee) ? this.methods.lostIn(context, owner, callee) : undefined);
  }

  /** Checks a call that is given an owner as an argument, and may call it with the arguments that follow. */
  private lostByArguments(call: Call): Loss | undefined {
    // Only the first argument that may be an owner is checked, so that a long list does not take quadratic time.
    const index = call.arguments.findIndex((node) => !isResult(node) && this.targets.mayLeadToOwner(node));
    const callers = index >= 0 && index < call.arguments.length - 1 && this.facts.callersOf(call);
    if (!callers) return undefined;
    const [target] = this.targets.of(call.arguments[index], callers);
    return target && !target.wrapper ? lostBesideFunction(this.facts, call, index, target, callers) : undefined;
  }
}

/** Whether the argument is what a call returns. `f.bind(x)` does not count, as it still stands for `f`. */
function isResult(argument: t.Node): boolean {
  const node = unwrap(argument);
  return isCall(node) && keyOf(unwrap(node.callee)) !== ".bind";
}
