import type * as t from "@babel/types";
import { looksBuiltIn } from "../../analysis/built-ins";
import type { Invocation } from "../../analysis/invocations";
import { dottedName } from "../../analysis/keys";
import type { Owner } from "../../analysis/model";
import { type Call, isFunction, unwrap } from "../../ast/nodes";
import { calleeName, lostInCall } from "./calls";
import type { Facts } from "./facts";
import type { Loss, CallInContext } from "./model";
import type { Target } from "./targets";

/** Functions that call their first argument, and where the arguments for it begin. */
const FORWARDERS = new Map([
  ["setTimeout", 2],
  ["setInterval", 2],
  ["setImmediate", 1],
  ["process.nextTick", 1],
  ["Promise.try", 1],
  ["Reflect.apply", 2],
  ["_.defer", 1],
  ["_.delay", 2],
]);

/** A function that is handed to other code together with its arguments: `setTimeout(retry, 10, job, #attempt + 1)`. */
export function lostBesideFunction(
  facts: Facts,
  call: Call,
  index: number,
  target: Target,
  callers: Owner[],
): Loss | undefined {
  const invocation =
    knownInvocation(facts, call, index) ?? guessedInvocation(facts, call, index, target.owner, callers);
  const context: CallInContext | undefined = invocation && { call, invocation, callers };
  const lost = context && lostInCall(facts, context, target);
  if (!lost) return undefined;
  return lost.cause === "outside"
    ? { ...lost, context }
    : { ...lost, context, cause: "travels", other: calleeName(call) };
}

function invocationWith(callee: t.Node, written: t.Node[], thisArg?: t.Node): Invocation {
  const isExact = written.every(({ type }) => type !== "SpreadElement");
  return { form: thisArg ? "apply" : "direct", callee: unwrap(callee), thisArg, written, isExact };
}

function elementsOf(list: t.Node | undefined): t.Node[] | undefined {
  const array = list && unwrap(list);
  return array?.type === "ArrayExpression" && !array.elements.includes(null) ? (array.elements as t.Node[]) : undefined;
}

/** The call that a well-known function will make. */
function knownInvocation({ scopes }: Facts, { callee, arguments: args }: Call, index: number): Invocation | undefined {
  const name = dottedName(callee)?.replace(/^(globalThis|window|self|global|timers)\./, "") ?? "";
  const first = FORWARDERS.get(name);
  if (first === undefined || index !== 0) return undefined;
  // The file's own `setTimeout` may do anything, and is judged like any other function.
  const [declaration] = scopes.bindingOf(unwrap(callee))?.declarations ?? [];
  if (declaration && !scopes.tree.parentOf(declaration).type.startsWith("Import")) return undefined;
  if (name !== "Reflect.apply") return invocationWith(args[0], args.slice(first));
  return invocationWith(args[0], elementsOf(args[first]) ?? [], args[1]);
}

/**
 * For any other function, the arguments must speak for themselves: they end with a full list for `owner`, in which
 * each private position holds that very parameter.
 */
function guessedInvocation(
  facts: Facts,
  call: Call,
  index: number,
  owner: Owner,
  callers: Owner[],
): Invocation | undefined {
  const { publicParams, privateParams } = owner;
  if (!callers.includes(owner)) return undefined;
  const following = call.arguments.slice(index + 1);
  const list = elementsOf(following.at(-1)) ?? following;
  const last = privateParams.findLastIndex((param) => list.length > 0 && facts.carries(list.at(-1)!, owner, param));
  const count = publicParams.length + last + 1;
  if (last < 0 || list.length < count) return undefined;
  const invocation = invocationWith(call.arguments[index], list.slice(-count));

  const callee = unwrap(call.callee);
  const taker = facts.members.valueOf(callee);
  if (isFunction(taker)) return facts.mostPassedTo(taker, index) > publicParams.length ? invocation : undefined;
  // `trace(walk, node, #depth)` may only look, and in `later(poll, #delay * 2)` the value may be for `later`.
  const isNextValue = facts.scopes.bindingOf(unwrap(list.at(-1)!))?.name !== privateParams[last].name;
  const isBuiltIn = callee.type !== "Identifier" && looksBuiltIn(facts.scopes, callee);
  const passesPublic = publicParams.length > 0 && !facts.carries(list.at(-count)!, owner, privateParams[last]);
  return isNextValue && passesPublic && !isBuiltIn ? invocation : undefined;
}
