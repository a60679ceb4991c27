import type * as t from "@babel/types";
import { invocationsOf } from "../../analysis/invocations";
import { isAssigned, isIdentifierNamed, unwrap } from "../../ast/nodes";
import { walk } from "../../ast/tree";
import type { Jump } from "../../plan/model";
import { memo } from "../../util/maps";
import { redirectCall } from "../calls";
import { argumentList } from "../calls/argument-lists";
import type { FunctionContext } from "../context";
import { at } from "../emit/builder";
import { capitalised } from "../emit/generated-names";
import { isPackedByCall } from "../shapes/entries";

/** The variables that carry one round's inputs to the next. */
export interface LoopVariables {
  this: string | undefined;
  /** The variables for `arguments` and `new.target`, if the body uses them. */
  hidden: string[];
  params: string[];
  endsInRest: boolean;
  label: string | undefined;
}

/** Builds the statements that take a tail call's place. */
export class Jumps {
  private readonly temporaries = new Map<string, string>();

  constructor(
    private readonly context: FunctionContext,
    private readonly variables: LoopVariables,
  ) {}

  statementsFor(jump: Jump): t.Statement[] {
    const { plan, types } = this.context;
    const { label } = this.variables;
    const updates = plan.loop!.packedJumps.has(jump) ? [this.unpack(jump)] : this.assignEach(jump);
    return [...updates, types.continueStatement(label ? types.identifier(label) : null)];
  }

  /** `[_n, _acc] = [...]`, or `= _pack(...)` where it takes a real call to work out `arguments` or `this`. */
  private unpack(jump: Jump): t.Statement {
    const { types, build, id } = this.context;
    const { variables } = this;
    const values = isPackedByCall(this.context, jump) ? jump.node : argumentList(this.context, jump.node.arguments);
    if (values === jump.node) redirectCall(this.context, jump, id("pack"));
    const names = [...(variables.this ? [variables.this] : []), ...variables.hidden, ...variables.params];
    const targets = names.map((name, index) => {
      const target = types.identifier(name);
      return variables.endsInRest && index === names.length - 1 ? types.restElement(target) : target;
    });
    return at(jump.node, types.expressionStatement(build.assign(types.arrayPattern(targets), values)));
  }

  private assignEach({ node, form, keepsThis, condition }: Jump): t.Statement[] {
    const { types, build } = this.context;
    const { variables } = this;
    // The arguments are read from the node again, as other rewrites may have replaced one.
    const invocation = invocationsOf(node).find((each) => each.form === form)!;
    const args = invocation.written as t.Expression[];
    const thisArg = invocation.thisArg as t.Expression | undefined;
    const set = (name: string, value: t.Expression): t.Statement =>
      types.expressionStatement(at(value, build.assign(types.identifier(name), build.unnamed(value))));

    const now: t.Statement[] = [];
    const deferred = variables.hidden.map((name) => set(name, build.undefined()));
    const setLater = (variable: string, value: t.Expression): void => {
      const temporary = this.temporaryFor(variable);
      now.push(build.declare("const", types.identifier(temporary), build.unnamed(value)));
      deferred.push(set(variable, types.identifier(temporary)));
    };
    const last = lastUses(this.context, args);

    // The receiver of `next.m(…)` is in a variable already, which only a jump's own assignments could change.
    const isSavedReceiver = condition?.writtenForm === "direct";
    if (variables.this && !keepsThis) {
      const value = thisArg ?? build.undefined();
      const isParam = variables.params.some((name) => isIdentifierNamed(value, name));
      if (!last.read.has(variables.this)) now.push(set(variables.this, value));
      else if (isSavedReceiver && !isParam) deferred.push(set(variables.this, value));
      else setLater(variables.this, value);
    } else if (thisArg && !isSavedReceiver && !/^(ThisExpression|NullLiteral)$/.test(thisArg.type)) {
      now.push(types.expressionStatement(thisArg));
    }

    args.forEach((arg, index) => {
      const variable = variables.params.at(index);
      if (variable === undefined) return now.push(types.expressionStatement(arg));
      if (isIdentifierNamed(unwrap(arg), variable) && (last.written.get(variable) ?? -1) <= index) return;
      if (Math.max(last.read.get(variable) ?? -1, last.jsx) <= index) return now.push(set(variable, arg));
      setLater(variable, arg);
    });
    return [...now, ...deferred, ...variables.params.slice(args.length).map((name) => set(name, build.undefined()))];
  }

  private temporaryFor(variable: string): string {
    return memo(this.temporaries, variable, () => this.context.localName(nextOf(variable)));
  }
}

/** "nextAcc" for "_acc". */
export function nextOf(name: string): string {
  return `next${capitalised(name)}`;
}

/**
 * For each name, the position of the last argument that reads it and of the last that assigns to it. JSX may read any
 * name, as its factory, so the last argument with JSX is noted too.
 */
function lastUses(
  { tree }: FunctionContext,
  args: t.Node[],
): { read: Map<string, number>; written: Map<string, number>; jsx: number } {
  const last = { read: new Map<string, number>(), written: new Map<string, number>(), jsx: -1 };
  args.forEach((arg, index) =>
    walk(arg, (node) => {
      if (node.type === "JSXElement" || node.type === "JSXFragment") last.jsx = index;
      if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return;
      last.read.set(node.name, index);
      if (isAssigned(tree, node)) last.written.set(node.name, index);
    }),
  );
  return last;
}
