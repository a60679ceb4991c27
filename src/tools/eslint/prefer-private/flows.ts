import type * as t from "@babel/types";
import { isUndefined } from "../../../analysis/built-ins";
import type { Binding } from "../../../analysis/scopes";
import { isClass, isFunction, isMember, unwrap, walkValues } from "../../../ast/nodes";
import { append } from "../../../util/maps";
import { Graph } from "./cycles";
import type { FileIndex } from "./file-index";
import { forwardingOf, startsAlike } from "./forwarding";
import type { Callee, InvocationAt, Named, Pass, Parameter, State } from "./model";
import { Uses } from "./uses";

/**
 * One argument position of a callee, as a vertex of the graph. Edges lead to it from the parameters whose values are
 * passed there, and from it to the parameter in that position of each function.
 */
interface Position {
  callee: Callee;
  params: Parameter[];
  passes: Pass[];
  hasSpread: boolean;
  isFilledFromOutside: boolean;
}

export interface Flows {
  states: State[];
  usesOf: Map<Named, Uses>;
}

/** Finds the values that go round a recursion, from parameter to argument to parameter, and that nothing else sets. */
export function findFlows(index: FileIndex): Flows {
  const graph = new Graph<Parameter | Position>();
  const usesOf = new Map<Named, Uses>();
  for (const callee of index.recursiveCallees()) {
    const uses = new Uses(index, callee);
    for (const fn of callee.functions) usesOf.set(fn, uses);
    for (const position of positionsOf(index, callee, uses)) {
      if (position.isFilledFromOutside) continue;
      for (const { from } of position.passes) graph.add(from, position);
      for (const param of position.params) graph.add(position, param);
    }
  }

  const states = graph.cycles().flatMap((cycle): State[] => {
    const positions = [...cycle].filter((vertex) => "callee" in vertex);
    const passes = positions.flatMap((position) => position.passes);
    // A value that moves from one position of a function to another cannot be converted, as both would need one name.
    const isCrossed = new Set(positions.map(({ callee }) => callee)).size < positions.length;
    if (isCrossed || passes.some(({ from }) => !cycle.has(from))) return [];
    const all = positions.flatMap(({ params }) => params).sort((a, b) => a.id.start! - b.id.start!);
    const [params, leaves] = [all.filter((param) => cycle.has(param)), all.filter((param) => !cycle.has(param))];
    return [{ params, leaves, passes, hasSpread: positions.some(({ hasSpread }) => hasSpread) }];
  });
  return { states, usesOf };
}

function positionsOf(index: FileIndex, callee: Callee, uses: Uses): Position[] {
  const byPosition = new Map<number, Parameter[]>();
  for (const fn of callee.functions)
    for (const param of index.parametersOf(fn)) append(byPosition, param.position, param);
  const functions = new Set(callee.functions);

  return Array.from(byPosition, ([at, params]) => {
    const position: Position = {
      callee,
      params,
      passes: [],
      hasSpread: false,
      isFilledFromOutside: at < uses.mostArguments,
    };
    for (const use of uses.calls) {
      if (position.isFilledFromOutside) break;
      const { written, isExact } = use.invocation;
      const argument = written[at];
      if (isExact && (!argument || isUndefined(index.scopes, argument))) continue;
      const callers = index.enclosing(use.call);
      const own = callers.find((caller) => functions.has(caller));
      const ownParam = own && index.parameterAt(own, at);
      const isForwarded = !isExact && ownParam && forwardingOf(index, use, ownParam);
      if (isForwarded && params.length === functions.size && params.every((other) => startsAlike(ownParam, other))) {
        position.passes.push({ ...use, from: ownParam, argument: ownParam.id, kind: kindOf(use) });
        continue;
      }
      // A spread in a function's call of itself does not count as a call from outside, if no other function has that
      // key. After the conversion it fills the same positions.
      position.hasSpread ||= !isExact;
      if (!isExact && own && functions.size === 1) continue;
      const from = isExact && (own ? ownParam : sourceOf(index, argument, callers, params[0]));
      if (from) position.passes.push({ ...use, from, argument, kind: kindOf(use) });
      else position.isFilledFromOutside = true;
    }
    return position;
  });
}

/** The caller's parameter that `argument` is the next value of. */
function sourceOf(index: FileIndex, argument: t.Node, callers: Named[], target: Parameter): Parameter | undefined {
  const used = variablesIn(index, argument);
  const params = callers.flatMap((caller) => index.parametersOf(caller).toReversed());
  const isNamesake = ({ id }: Parameter): boolean => id.name === target.id.name;
  const sources = params.filter(({ binding }) => used.has(binding));
  return sources.find(isNamesake) ?? sources[0] ?? params.find(isNamesake);
}

/** The variables in an expression, and those in the values of any local ones. */
function variablesIn({ scopes, members }: FileIndex, expression: t.Node): Set<Binding> {
  const variables = new Set<Binding>();
  const add = (node: t.Node): void => {
    const binding = scopes.bindingOf(node);
    if (binding?.scope && binding.scope !== scopes.program) variables.add(binding);
  };
  walkValues(expression, add);
  for (const binding of [...variables]) {
    const value = members.onlyValue(binding);
    if (value && !isFunction(value) && !isClass(value)) walkValues(value, add);
  }
  return variables;
}

function kindOf({ invocation: { callee } }: InvocationAt): Pass["kind"] {
  if (!isMember(callee)) return "binding";
  return unwrap(callee.object).type === "ThisExpression" ? "this" : "receiver";
}
