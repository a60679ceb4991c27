import type * as t from "@babel/types";
import { isStaticMember } from "../../analysis/keys";
import { isClass } from "../../ast/nodes";
import { mayRepeat } from "../../plan/dispatch";
import { holderOf } from "../../plan/placement";
import type { FunctionContext } from "../context";
import { marked } from "../protected/token";
import { needsHome } from "../shapes/super";
import { captureFunction } from "./capture";
import { classItself, runFirstInClass } from "./classes";
import { declareInjected, registerForInject } from "./inject";
import { isRecordedPurely, needsRecord, ownFunction, record } from "./records";
import { bindAround, declareBeforeHoisted, type Variable } from "./scoping";
import { staticVariables } from "./statics";

/**
 * Adds what must happen each time that `functions` are defined: they are one function, or the methods of one class
 * or object literal. Their static values are computed before, and they are recorded after.
 */
export function define(functions: FunctionContext[]): void {
  const [first] = functions;
  const holder = holderOf(first.tree, first.plan.owner.node);
  const variables = staticVariables(
    first,
    holder,
    functions.map(({ plan }) => plan.owner),
  );
  for (const context of functions) variables.push(...declareInjected(context), ...ownVariables(context));
  if (variables.length > 0) bindAround(first, holder, variables);
  for (const context of functions) recordFunction(context, holder);
  for (const context of functions) if (needsHome(context)) recordHome(context, holder);
}

/** The variables that each evaluation of the function has to itself, for `bindAround` to declare. */
function ownVariables(context: FunctionContext): Variable[] {
  const { plan, tree, build, id } = context;
  const home = needsHome(context) ? [{ id: id("home") }] : [];
  if (plan.ownFunction?.in !== "evaluationVariable") return home;
  const hoistBefore = plan.body.inner?.hoistBefore;
  if (plan.owner.node.type === "FunctionDeclaration") declareBeforeHoisted(context, plan.owner.node, id("own"));
  else if (hoistBefore) tree.insertBefore(hoistBefore, [build.declare("let", id("own"))]);
  else return [...home, { id: id("own") }];
  return home;
}

/** Saves the object whose prototype `super` reads from. */
function recordHome(context: FunctionContext, holder: t.Node): void {
  const { plan, tree, build, id } = context;
  if (!isClass(holder)) return tree.replace(holder, build.assign(id("home"), holder as t.ObjectExpression));
  const self = classItself(context, holder);
  const home = isStaticMember(plan.owner.node) ? self : build.member(self, "prototype");
  runFirstInClass(context, holder.body, build.assign(id("home"), home));
}

function recordFunction(context: FunctionContext, holder: t.Node): void {
  const { plan, tree, types, build, injected } = context;
  const { capture } = plan;
  if (!capture) return;
  const isRecorded = needsRecord(context);
  captureFunction(context, capture, {
    isNeeded: isRecorded,
    expression(fn) {
      const value = injected ? registerForInject(context, fn) : fn;
      return isRecorded ? record(context, value) : value;
    },
    value(fn) {
      // In a function, the record goes or stays with the function. A computed key may have effects of its own.
      const isDroppable = !injected && !mayRepeat(tree, holder) && plan.owner.identity.computedKeys.length === 0;
      return isDroppable ? build.pure(this.expression(fn)) : this.expression(fn);
    },
    statement(fn) {
      if (!isRecordedPurely(context)) return types.expressionStatement(this.expression(fn));
      const read = injected ? registerForInject(context, fn) : fn;
      const value = plan.isMarkedOnDefinition ? marked(context, read) : read;
      return build.declare("var", ownFunction(context), injected ? value : build.pure(value));
    },
  });
}
