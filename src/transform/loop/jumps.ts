import type * as t from "@babel/types";
import { callShapes } from "../../analysis/call-shape";
import type { SelfCall } from "../../analysis/model";
import { isAssigned, isIdentifierNamed, unwrap } from "../../ast/nodes";
import { walk } from "../../ast/tree";
import { redirectCall } from "../calls";
import { argumentList } from "../calls/argument-lists";
import type { FunctionContext } from "../context";
import { at } from "../emit/builder";
import { capitalised } from "../emit/generated-names";
import { isPackedByCall } from "../shapes/entries";

/** The variables that carry one round's inputs to the next. */
export interface Slots {
  this: string | undefined;
  /** `arguments` and `new.target`, where they are passed. */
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
    private readonly slots: Slots,
  ) {}

  statementsFor(jump: SelfCall): t.Statement[] {
    const { plan, types } = this.context;
    const { label } = this.slots;
    const updates = plan.loop!.packedJumps.has(jump) ? [this.unpack(jump)] : this.assignEach(jump);
    return [...updates, types.continueStatement(label ? types.identifier(label) : null)];
  }

  /** `[_n, _acc] = [...]`, or `= _pack(...)` where it takes a real call to work out `arguments` or `this`. */
  private unpack(jump: SelfCall): t.Statement {
    const { types, build, id } = this.context;
    const { slots } = this;
    const values = isPackedByCall(this.context, jump) ? jump.node : argumentList(this.context, jump.node.arguments);
    if (values === jump.node) redirectCall(this.context, jump, id("pack"));
    const names = [...(slots.this ? [slots.this] : []), ...slots.hidden, ...slots.params];
    const targets = names.map((name, index) => {
      const target = types.identifier(name);
      return slots.endsInRest && index === names.length - 1 ? types.restElement(target) : target;
    });
    return at(jump.node, types.expressionStatement(build.assign(types.arrayPattern(targets), values)));
  }

  private assignEach({ node, form, keepsThis }: SelfCall): t.Statement[] {
    const { types, build } = this.context;
    const { slots } = this;
    // Read again, as other rewrites may have replaced an argument.
    const shape = callShapes(node).find((each) => each.form === form)!;
    const args = shape.written as t.Expression[];
    const thisArg = shape.thisArg as t.Expression | undefined;
    const set = (name: string, value: t.Expression): t.Statement =>
      types.expressionStatement(at(value, build.assign(types.identifier(name), build.unnamed(value))));

    const now: t.Statement[] = [];
    const afterwards = slots.hidden.map((name) => set(name, build.undefined()));
    if (slots.this && !keepsThis) now.push(set(slots.this, thisArg ?? build.undefined()));
    else if (thisArg && !/^(ThisExpression|NullLiteral)$/.test(thisArg.type))
      now.push(types.expressionStatement(thisArg));

    const last = lastUses(this.context, args);
    args.forEach((arg, index) => {
      const slot = slots.params.at(index);
      if (slot === undefined) return now.push(types.expressionStatement(arg));
      if (isIdentifierNamed(unwrap(arg), slot) && (last.written.get(slot) ?? -1) <= index) return;
      if (Math.max(last.read.get(slot) ?? -1, last.jsx) <= index) return now.push(set(slot, arg));
      const temporary = this.temporaryFor(slot);
      now.push(build.declare("const", types.identifier(temporary), build.unnamed(arg)));
      afterwards.push(set(slot, types.identifier(temporary)));
    });
    return [...now, ...afterwards, ...slots.params.slice(args.length).map((name) => set(name, build.undefined()))];
  }

  private temporaryFor(slot: string): string {
    if (!this.temporaries.has(slot)) this.temporaries.set(slot, this.context.localName(nextOf(slot)));
    return this.temporaries.get(slot)!;
  }
}

/** "nextAcc" for "_acc". */
export function nextOf(name: string): string {
  return `next${capitalised(name)}`;
}

/** The last argument that mentions each name, that assigns to it, and that has JSX, which may call any as its factory. */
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
