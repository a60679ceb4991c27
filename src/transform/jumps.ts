import type * as t from "@babel/types";
import { callShapes } from "../analysis/call-shape";
import type { SelfCall } from "../analysis/model";
import { isAssigned, isIdentifierNamed, unwrap } from "../ast/nodes";
import { walk } from "../ast/tree";
import { at } from "./builder";
import { redirectCall } from "./calls";
import type { FunctionContext } from "./context";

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

  /** `[_n, _acc] = _pack(...)`: a real call works out spreads, `arguments` and a sloppy `this`. */
  private unpack(jump: SelfCall): t.Statement {
    const { types, build, id } = this.context;
    const { slots } = this;
    redirectCall(this.context, jump, id("pack"));
    const names = [...(slots.this ? [slots.this] : []), ...slots.hidden, ...slots.params];
    const targets = names.map((name, index) => {
      const target = types.identifier(name);
      return slots.endsInRest && index === names.length - 1 ? types.restElement(target) : target;
    });
    return at(jump.node, types.expressionStatement(build.assign(types.arrayPattern(targets), jump.node)));
  }

  private assignEach({ node, form, keepsThis }: SelfCall): t.Statement[] {
    const { tree, types, build } = this.context;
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

    args.forEach((arg, index) => {
      const slot = slots.params.at(index);
      if (slot === undefined) return now.push(types.expressionStatement(arg));
      const laterUses = args.slice(index + 1).flatMap((later) => usesOf(slot, later));
      if (isIdentifierNamed(unwrap(arg), slot) && !laterUses.some((use) => isAssigned(tree, use))) return;
      if (laterUses.length === 0) return now.push(set(slot, arg));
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
  return `next${name.replace(/^_*(.?)/u, (_, first: string) => first.toUpperCase())}`;
}

function usesOf(name: string, expression: t.Node): t.Node[] {
  const uses: t.Node[] = [];
  walk(expression, (node) => {
    if ((node.type === "Identifier" || node.type === "JSXIdentifier") && node.name === name) uses.push(node);
    // JSX may call a parameter as its factory.
    if (node.type === "JSXElement" || node.type === "JSXFragment") uses.push(node);
  });
  return uses;
}
