import type * as t from "@babel/types";
import { looksBuiltIn } from "../../../../analysis/built-ins";
import { callbackUse } from "../../../../analysis/callbacks";
import { type Invocation, invocationsOf } from "../../../../analysis/invocations";
import type { Owner } from "../../../../analysis/model";
import { runsInCall } from "../../../../analysis/scopes";
import { type Call, isCall, isMember, unwrap, walkValues } from "../../../../ast/nodes";
import { type Facts, isOnThis } from "../../../../checks/lost-arguments/facts";
import { isForeign } from "../../../../checks/lost-arguments/methods";
import type { PrivateParam } from "../../../../syntax/names";
import { type Remedy, textOf } from "../edits";
import type { Report } from "./reports";

interface OwnCall {
  call: Call;
  invocation: Invocation;
}

/** The places where a function recurs without its state. That may be meant, so the compiler says nothing of them. */
export function findRestarts(code: string, facts: Facts, owner: Owner): Report[] {
  return owner.positionalParams.length > 0 ? new Restarts(code, facts, owner).all() : [];
}

class Restarts {
  private readonly ownCalls: OwnCall[] = [];
  private readonly otherCalls: Call[] = [];
  /** For each parameter, an argument by which a self-call hands it on. */
  private readonly passed = new Map<PrivateParam, t.Node>();
  private readonly stateArguments = new Set<t.Node>();
  private passesToOthers = false;

  constructor(
    private readonly code: string,
    private readonly facts: Facts,
    private readonly owner: Owner,
  ) {
    const { node: fn, publicParams, positionalParams } = owner;
    const visit = (call: t.Node): void => {
      if (!isCall(call)) return;
      const invocation = invocationsOf(call).find(({ callee, form }) => form !== "bind" && this.isOwn(callee));
      if (invocation) this.ownCalls.push({ call, invocation });
      else this.otherCalls.push(call);
    };
    for (const part of [...fn.params, fn.body]) if (runsInCall(fn, part)) walkValues(part, visit);

    for (const { invocation } of this.ownCalls.filter(({ invocation }) => invocation.isExact)) {
      for (const [index, param] of positionalParams.entries()) {
        const argument = invocation.written[publicParams.length + index];
        if (!argument || !facts.usesState(argument, owner, param)) continue;
        this.stateArguments.add(argument);
        if (!this.passed.has(param)) this.passed.set(param, argument);
        this.passesToOthers ||= isOnOther(invocation.callee);
      }
    }
  }

  all(): Report[] {
    const found = [
      ...this.ownCalls.flatMap((call) => this.leftOut(call) ?? []),
      ...this.otherCalls.flatMap((call) => this.handedOver(call) ?? []),
    ];
    // In `sum(rest, #total + sum(first))` the inner call is meant to start afresh.
    const { tree } = this.facts.scopes;
    const isState = (node: t.Node): boolean => this.stateArguments.has(node);
    return found.filter(({ node }) => !isState(node) && !tree.someBetween(node, this.owner.node, isState));
  }

  private isOwn(callee: t.Node): boolean {
    const { facts, owner } = this;
    if (!facts.isOwnName(callee, owner)) return false;
    if (!isMember(callee)) return true;
    const known = facts.members.valueOf(callee);
    return known ? known === owner.node : !isForeign(facts, callee);
  }

  private leftOut({ call, invocation }: OwnCall): Report | undefined {
    const { publicParams, positionalParams } = this.owner;
    const { written, isExact, callee, form } = invocation;
    const isMissing = (param: PrivateParam, index: number): boolean =>
      this.passed.has(param) && written.length <= publicParams.length + index;
    const param = isExact && positionalParams.find(isMissing);
    if (!param) return undefined;
    // `this.name.toString()` and `label.print()` may call a method of any class, and need not be recursion.
    const isDoubtful = !this.passesToOthers || written.length < requiredCount(publicParams);
    if (isOnOther(callee) && (isDoubtful || looksBuiltIn(this.facts.scopes, callee))) return undefined;

    const count = publicParams.length + positionalParams.findLastIndex(isMissing) + 1;
    const adding = (text: string, values: string[]): Remedy => {
      const added = [...publicParams.map(() => "undefined"), ...values].slice(written.length, count).join(", ");
      const last = call.arguments.at(-1);
      const at = last ? last.end! : call.end! - 1;
      // Parentheses around the last argument lie outside its node.
      const isPlain = form !== "apply" && /^[\s,]*\)$/.test(this.code.slice(at, call.end!));
      return { text, edits: isPlain ? [[at, at, last ? `, ${added}` : added]] : [] };
    };
    const markAsMeant = (): Remedy =>
      adding(
        "Pass `undefined`, to start again.",
        positionalParams.map(() => "undefined"),
      );
    return {
      node: call,
      owners: [this.owner],
      markAsMeant: () => markAsMeant().edits,
      messageId: "leftOut",
      data: { param: param.name, name: this.nameOf(callee) },
      remedies: () => [
        adding(
          `Pass ${this.nextValue(param)}.`,
          positionalParams.map((each) => this.nextValue(each)),
        ),
        markAsMeant(),
      ],
    };
  }

  private handedOver(call: Call): Report | undefined {
    const { code, facts, owner } = this;
    for (const argument of call.arguments.slice(0, 2)) {
      const [bound] = invocationsOf(unwrap(argument));
      const callee = bound?.form === "bind" && bound.written.length === 0 ? bound.callee : unwrap(argument);
      const use = this.isOwn(callee) && callbackUse(facts.scopes, call, argument);
      if (!use || use.surplus.length === 0) continue;

      const names = owner.publicParams.map((_, index) => this.freeName(["item", "index", "list"][index] ?? "extra"));
      const remedy = (values: string[]): Remedy => {
        const arrow = `(${names.join(", ")}) => ${textOf(code, callee)}(${[...names, ...values].join(", ")})`;
        return { text: `Write ${arrow}.`, edits: [[argument.start!, argument.end!, arrow]] };
      };
      // With no other self-call to copy, a numeric parameter may count the levels or be handed on as it is. Both are
      // suggested.
      const stepped = owner.positionalParams.map((param) =>
        !this.passed.has(param) && param.value?.type === "NumericLiteral" ? `${param.name} + 1` : this.nextValue(param),
      );
      const same = owner.positionalParams.map((param) => this.nextValue(param));
      return {
        node: argument,
        owners: [owner],
        messageId: "handedOver",
        data: { param: owner.positionalParams[0].name, name: this.nameOf(callee), calledBy: use.calledBy },
        remedies: () => (stepped.join() === same.join() ? [same] : [stepped, same]).map(remedy),
      };
    }
    return undefined;
  }

  /** What another self-call passes, if that means the same anywhere in the function. Otherwise the parameter. */
  private nextValue(param: PrivateParam): string {
    const argument = this.passed.get(param);
    if (!argument) return param.name;
    let isPortable = true;
    walkValues(argument, (node) => {
      const binding = this.facts.scopes.bindingOf(node);
      if (binding ? !binding.name.startsWith("#") : isCall(node) || node.type === "ThisExpression") isPortable = false;
    });
    return isPortable ? textOf(this.code, argument) : param.name;
  }

  private freeName(name: string): string {
    const { bindings } = this.owner.identity;
    return bindings.some(({ binding }) => binding.name === name) ? `${name}2` : name;
  }

  private nameOf(callee: t.Node): string {
    return this.owner.identity.name ?? textOf(this.code, callee);
  }
}

function isOnOther(callee: t.Node): boolean {
  return isMember(callee) && !isOnThis(callee);
}

function requiredCount(params: t.Node[]): number {
  return params.findLastIndex((param) => param.type !== "AssignmentPattern" && !("optional" in param)) + 1;
}
