import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import { type Invocation, invocationsOf } from "../analysis/invocations";
import { isStaticMember, keyOf } from "../analysis/keys";
import type { Owner, SelfCall } from "../analysis/model";
import { TailPositions } from "../analysis/tail-positions";
import { type Call, isClass, isDecoratedClass, isFunction, isMember, isMethod, isWith, unwrap } from "../ast/nodes";
import { membersOf } from "./capture";
import type { Dispatch, Jump } from "./model";
import type { OtherPlugins } from "./other-plugins";
import { holderOf } from "./placement";

/** Finds the tail calls whose callee may turn out to be the running function: calls on other receivers, and offers. */
export class ConditionalJumps {
  private readonly tails: TailPositions;

  constructor(
    private readonly analysis: Analysis,
    private readonly otherPlugins: OtherPlugins,
  ) {
    this.tails = new TailPositions(analysis.scopes);
  }

  of(owner: Owner, dispatch: Dispatch | undefined): Jump[] {
    const { tree } = this.analysis.scopes;
    const { node: fn, selfCalls, offers } = owner;
    const calls = [...selfCalls.flatMap(({ kind, node }) => (kind === "receiver" ? node : [])), ...offers];
    return calls.flatMap((node) => {
      if (!this.tails.positionOf(fn, node) || tree.climb(node, isWith)) return [];
      const invocation = this.readCall(owner, node);
      if (invocation.form === "bind" || this.isAnotherFunction(owner, invocation.callee)) return [];
      const jump = this.describe(owner, node, invocation, dispatch);
      return jump.keepsThis || this.canChangeThis(owner) ? jump : [];
    });
  }

  /** `x.call(…)` is taken for a call of `x`, unless the function is itself a method named `call`. */
  private readCall({ identity }: Owner, node: Call): Invocation {
    const invocations = invocationsOf(node);
    const hasOwnKey = ({ callee }: Invocation): boolean => identity.keys.some(({ key }) => key === keyOf(callee));
    return invocations.find(hasOwnKey) ?? invocations[0];
  }

  private describe({ node: fn }: Owner, node: Call, invocation: Invocation, dispatch: Dispatch | undefined): Jump {
    const { callee, thisArg, written, isExact } = invocation;
    const form = invocation.form as SelfCall["form"];
    const receiver = form === "direct" && isMember(callee) ? callee.object : thisArg;
    return {
      node,
      form: form === "apply" ? "apply" : "call",
      callee,
      args: isExact && form !== "apply" ? written : undefined,
      keepsThis: fn.type === "ArrowFunctionExpression" || this.isThisOf(fn, receiver),
      condition: { writtenForm: form, isSureToFind: dispatch === "privateKey" || dispatch === "privateKeyAndToken" },
    };
  }

  private isThisOf(fn: t.Function, expression: t.Node | undefined): boolean {
    return (
      !!expression && unwrap(expression).type === "ThisExpression" && this.analysis.scopes.thisScope(expression) === fn
    );
  }

  /**
   * For `super` to follow a new `this`, a static field records the method's home. Decorators can replace the class, or
   * call the method before that field is set.
   */
  private canChangeThis({ node: fn, environment }: Owner): boolean {
    const holder = holderOf(this.analysis.scopes.tree, fn);
    return (
      environment.super.length === 0 ||
      !isClass(holder) ||
      !(isDecoratedClass(holder) || this.otherPlugins.rejectsClassFields)
    );
  }

  /** Whether the file shows that `callee` is some other function, so that a loop would only add code. */
  private isAnotherFunction({ node: fn, identity }: Owner, callee: t.Node): boolean {
    const { scopes, stability } = this.analysis;
    const { tree } = scopes;
    if (isMember(callee)) {
      const key = keyOf(callee);
      if (callee.object.type === "Super") return true;
      if (key === undefined || identity.keys.some((own) => own.key === key)) return false;
      const isSibling = (member: t.Node): boolean =>
        isMethod(member) &&
        member.kind === "method" &&
        keyOf(member) === key &&
        isStaticMember(member) === isStaticMember(fn);
      return isMethod(fn) && this.isThisOf(fn, callee.object) && membersOf(holderOf(tree, fn)).some(isSibling);
    }
    const binding = scopes.bindingOf(callee);
    const write = binding && stability.onlyWrite(binding);
    const parent = write && tree.parentOf(write);
    if (parent?.type === "VariableDeclarator")
      return !!parent.init && isFunction(unwrap(parent.init)) && unwrap(parent.init) !== fn;
    return parent?.type === "FunctionDeclaration" && parent.id === write && parent !== fn;
  }
}
