import type * as t from "@babel/types";
import { copyTree, walk } from "../../ast/tree";
import type { Jump } from "../../plan/model";
import type { FunctionContext } from "../context";
import { ownFunction } from "../definitions/records";
import { argumentList } from "./argument-lists";
import type { CallParts, CallSplitter } from "./optional-chains";

/**
 * Turns the tail call `next.size(n)` into `(_callee = next.size, _callee === own ? _callee.call(next, n) : call)`. The
 * first branch is made from `jump.node`, which `buildLoop` later replaces with a jump. `makeCall` builds the second.
 */
export function jumpOrCall(
  context: FunctionContext,
  { node, form, condition }: Jump,
  splitter: CallSplitter,
  parts: CallParts,
  makeCall: (parts: CallParts) => t.Expression,
): t.Expression {
  const { types, build } = context;
  const isDirect = condition!.writtenForm === "direct";
  const makeJump = ({ receiver, args }: CallParts): void => {
    node.callee = build.member(types.identifier("own"), form);
    node.arguments = isDirect ? [receiver ?? build.undefined(), ...args] : args;
  };
  if (condition!.isSureToFind) {
    makeJump(parts);
    // Reading a private method checks that the receiver has it.
    return types.sequenceExpression([parts.callee, node]);
  }

  const [effects, saved] = saveParts(context, splitter, parts);
  const copy = <Node extends t.Node | undefined>(part: Node): Node => part && (copyTree(part) as Node);
  makeJump({ ...saved, receiver: copy(saved.receiver), args: saved.args.map(copy) });
  // In `child.m.call(…)` the method is the receiver of `call`.
  const found = copy(isDirect ? saved.callee : saved.receiver!);
  const isOwn = types.binaryExpression("===", found, ownFunction(context));
  return types.sequenceExpression([...effects, types.conditionalExpression(isOwn, node, makeCall(saved))]);
}

/** Both branches need the parts. Those that are not short and simple enough to write twice go into variables. */
function saveParts(
  context: FunctionContext,
  splitter: CallSplitter,
  { callee, receiver, args }: CallParts,
): [effects: t.Expression[], saved: CallParts] {
  const effects: t.Expression[] = [];
  const save = (value: t.Expression, hint: string): t.Identifier => {
    const [assignment, variable] = splitter.save(value, hint);
    effects.push(assignment);
    return variable;
  };
  const isSaved = (part: t.Node): boolean => part.type === "Identifier" && splitter.scratch.includes(part.name);
  const savedCallee = isSaved(callee) ? callee : save(callee, "callee");
  // What comes before an argument that is saved is saved too, as that argument may change it.
  const lastToSave = args.findLastIndex((arg) => !canBeWrittenTwice(arg));
  const mayChange = lastToSave >= 0 && receiver?.type === "Identifier" && !isSaved(receiver);
  const savedReceiver = mayChange ? save(receiver, "receiver") : receiver;
  const savedArgs = args.map((arg, index) => {
    if (index > lastToSave) return arg;
    if (arg.type !== "SpreadElement") return save(arg, "argument");
    return context.types.spreadElement(save(argumentList(context, [arg]), "arguments"));
  });
  return [effects, { callee: savedCallee, receiver: savedReceiver, args: savedArgs }];
}

const SIMPLE =
  /^(?:Identifier|PrivateName|(?:This|Member|Binary|Unary|Array)Expression|SpreadElement|\w+Literal|TemplateElement)$/;

/** No function, call or branch may be copied: the plan, and coverage tools, know each by its one node. */
function canBeWrittenTwice(argument: t.Node): boolean {
  let isSimple = true;
  walk(argument, (node) => (isSimple &&= SIMPLE.test(node.type)));
  return isSimple;
}
