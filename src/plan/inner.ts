import type { Owner } from "../analysis/model";
import { isProtected } from "../analysis/offers";
import type { Scopes } from "../analysis/scopes";
import { isMember, isMethod, unwrap } from "../ast/nodes";
import { findHoistTarget, hoistingCostsLines } from "./hoisting";
import type { Entry, Inner, Settings } from "./model";
import { callsHooks } from "./react";

interface Needs {
  /** Whether React's tools may read the file. */
  isReact: boolean;
  prefersHoisting: boolean;
  /** The name by which the body finds the running function, if it does. */
  usesOwnName: string | undefined;
  /** Whether the body may run with a `this` other than the one that the wrapper was called with. */
  servesOtherReceivers: boolean;
}

/**
 * What kind of inner function would suit, and what it would have to be passed. The caller decides whether there is one.
 */
export function planInner(
  scopes: Scopes,
  settings: Settings,
  owner: Owner,
  { isReact, prefersHoisting, usesOwnName, servesOtherReceivers }: Needs,
): { inner: Inner; passes: Entry["passes"] } {
  const { node: fn, environment } = owner;
  const isArrow = fn.type === "ArrowFunctionExpression";
  const hasEval = environment.evals.length > 0;
  const uses = {
    this: usesThis(owner) || environment.super.length > 0 || hasEval,
    arguments: environment.arguments.length > 0 || hasEval,
    newTarget: environment.newTarget.length > 0,
  };
  const usesLexicalContext = isArrow && (uses.this || uses.arguments || uses.newTarget);
  const hasHooks = isReact && callsHooks(fn);
  // Fast Refresh keeps a component's state only if it can reach the component's hooks from beside it.
  // React Compiler fails on an arrow with a rest parameter that uses nothing around it.
  const suitsReact = hasHooks || (isReact && isArrow && isProtected(owner));
  const wantsHoisting = (settings.hoist || prefersHoisting || suitsReact) && !settings.inject;
  // The name of a function expression cannot be seen from beside it.
  const needsOwnScope = fn.type === "FunctionExpression" && !!usesOwnName && fn.id?.name === usesOwnName;
  let hoistBefore = wantsHoisting && !needsOwnScope ? findHoistTarget(scopes, owner, usesLexicalContext) : undefined;
  if (hoistBefore && settings.keepsLines && hoistingCostsLines(scopes, fn, hoistBefore, hasHooks))
    hoistBefore = undefined;

  const thisIsFixed = !hoistBefore && !servesOtherReceivers && owner.selfCalls.every(({ kind }) => kind !== "binding");
  const canBeArrow = isMethod(fn) && !fn.generator && !hasEval;
  const isInnerArrow = usesLexicalContext || (canBeArrow && uses.this && thisIsFixed);
  // A named function expression calls itself without a variable in the wrapper, which is faster. But React Compiler
  // skips a component that holds one.
  const form = isInnerArrow ? "arrow" : hoistBefore || isReact ? "declaration" : "expression";
  return {
    inner: { form, hoistBefore, callsHooks: hasHooks },
    passes: {
      this: uses.this && !isInnerArrow,
      arguments: uses.arguments && !isArrow,
      // In a method, `new.target` is always `undefined`.
      newTarget: uses.newTarget && !isArrow && !isMethod(fn),
    },
  };
}

/**
 * Whether the compiled body still uses `this`. The one in `this.m(…)` goes when that self-call is replaced, while the
 * one in `this?.m(…)` is still tested for null.
 */
function usesThis({ environment, selfCalls }: Owner): boolean {
  const replaced = new Set(
    selfCalls.map(
      ({ kind, callee }) => kind === "this" && isMember(callee) && !callee.optional && unwrap(callee.object),
    ),
  );
  return environment.this.some((node) => !replaced.has(node));
}
