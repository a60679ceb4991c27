import type * as t from "@babel/types";
import { forwarderOf, looksBuiltIn } from "../../analysis/built-ins";
import { importedPath } from "../../analysis/imports";
import type { Invocation } from "../../analysis/invocations";
import type { Owner } from "../../analysis/model";
import { type Call, isFunction, unwrap } from "../../ast/nodes";
import { calleeName, lostInCall } from "./calls";
import type { Facts } from "./facts";
import type { Loss, CallInContext } from "./model";
import type { Target } from "./targets";

/**
 * The argument that is lost when a function is handed to other code together with its arguments, as in
 * `setTimeout(retry, 10, job, #attempt + 1)`.
 */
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
    : { ...lost, context, cause: "handedOver", other: calleeName(call) };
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
  const { name, firstPassedOn: first } = forwarderOf(callee) ?? {};
  if (first === undefined || index !== 0) return undefined;
  // The file's own `setTimeout` may do anything, and is judged like any other function.
  const isDeclared = Boolean(scopes.bindingOf(unwrap(callee))?.declarations.length);
  if (isDeclared && importedPath(scopes, unwrap(callee)) === undefined) return undefined;
  if (name !== "Reflect.apply") return invocationWith(args[0], args.slice(first));
  return invocationWith(args[0], elementsOf(args[first]) ?? [], args[1]);
}

/**
 * The call that an unknown function seems to be asked to make. One is assumed only if the arguments end with a list for
 * `owner` whose last item uses the private parameter of that position.
 */
function guessedInvocation(
  facts: Facts,
  call: Call,
  index: number,
  owner: Owner,
  callers: Owner[],
): Invocation | undefined {
  const { publicParams, positionalParams } = owner;
  if (!callers.includes(owner)) return undefined;
  const following = call.arguments.slice(index + 1);
  const list = elementsOf(following.at(-1)) ?? following;
  const last = positionalParams.findLastIndex(
    (param) => list.length > 0 && facts.usesState(list.at(-1)!, owner, param),
  );
  const count = publicParams.length + last + 1;
  if (last < 0 || list.length < count) return undefined;
  const invocation = invocationWith(call.arguments[index], list.slice(-count));

  const callee = unwrap(call.callee);
  const known = facts.members.valueOf(callee);
  if (isFunction(known)) return facts.mostPassedTo(known, index) > publicParams.length ? invocation : undefined;
  // `trace(walk, node, #depth)` may only inspect its arguments, and in `later(poll, #delay * 2)` the value may be for
  // `later` itself. So the value must have changed, and must follow public arguments.
  const isNextValue = facts.scopes.bindingOf(unwrap(list.at(-1)!))?.name !== positionalParams[last].name;
  const isBuiltIn = callee.type !== "Identifier" && looksBuiltIn(facts.scopes, callee);
  const passesPublic = publicParams.length > 0 && !facts.usesState(list.at(-count)!, owner, positionalParams[last]);
  return isNextValue && passesPublic && !isBuiltIn ? invocation : undefined;
}
