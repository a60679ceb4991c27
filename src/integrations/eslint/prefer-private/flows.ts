import type * as t from "@babel/types";
import type { Binding } from "../../../analysis/scopes";
import { append } from "../../../util/maps";
import { isUndefined } from "../../../checks/values";
import { isClass, isFunction, isMember, unwrap, walkValues } from "../../../ast/nodes";
import { Graph } from "./cycles";
import type { FileIndex } from "./file-index";
import type { Callee, CallSite, Named, Pass, Slot, State } from "./model";
import { Uses } from "./uses";

/** One position of a callee: the calls that fill it lead here, and it leads to a parameter of each function. */
interface Position {
  callee: Callee;
  slots: Slot[];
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
  const graph = new Graph<Slot | Position>();
  const usesOf = new Map<Named, Uses>();
  for (const callee of index.recursiveCallees()) {
    const uses = new Uses(index, callee);
    for (const fn of callee.functions) usesOf.set(fn, uses);
    for (const position of positionsOf(index, callee, uses)) {
      if (position.isFilledFromOutside) continue;
      for (const { from } of position.passes) graph.add(from, position);
      for (const slot of position.slots) graph.add(position, slot);
    }
  }

  const states = graph.cycles().flatMap((cycle): State[] => {
    const positions = [...cycle].filter((vertex) => "callee" in vertex);
    const passes = positions.flatMap((position) => position.passes);
    // Two positions of one function cannot share a name.
    const isCrossed = new Set(positions.map(({ callee }) => callee)).size < positions.length;
    if (isCrossed || passes.some(({ from }) => !cycle.has(from))) return [];
    const all = positions.flatMap(({ slots }) => slots).sort((a, b) => a.id.start! - b.id.start!);
    const [slots, leaves] = [all.filter((slot) => cycle.has(slot)), all.filter((slot) => !cycle.has(slot))];
    return [{ slots, leaves, passes, hasSpread: positions.some(({ hasSpread }) => hasSpread) }];
  });
  return { states, usesOf };
}

function positionsOf(index: FileIndex, callee: Callee, uses: Uses): Position[] {
  const byPosition = new Map<number, Slot[]>();
  for (const fn of callee.functions) for (const slot of index.slotsOf(fn)) append(byPosition, slot.position, slot);
  const functions = new Set(callee.functions);

  return Array.from(byPosition, ([at, slots]) => {
    const position: Position = {
      callee,
      slots,
      passes: [],
      hasSpread: false,
      isFilledFromOutside: at < uses.mostArguments,
    };
    for (const site of uses.calls) {
      if (position.isFilledFromOutside) break;
      const { written, isExact } = site.shape;
      const argument = written[at];
      if (isExact && (!argument || isUndefined(index.scopes, argument))) continue;
      const callers = index.enclosing(site.call);
      const own = callers.find((caller) => functions.has(caller));
      // A spread in a lone function's own call needs no link: whatever it holds stays in its position.
      position.hasSpread ||= !isExact;
      if (!isExact && own && functions.size === 1) continue;
      const from = isExact && (own ? index.slotAt(own, at) : sourceOf(index, argument, callers, slots[0]));
      if (from) position.passes.push({ ...site, from, argument, kind: kindOf(site) });
      else position.isFilledFromOutside = true;
    }
    return position;
  });
}

/** The caller's parameter that `argument` is the next value of. */
function sourceOf(index: FileIndex, argument: t.Node, callers: Named[], target: Slot): Slot | undefined {
  const used = variablesIn(index, argument);
  const slots = callers.flatMap((caller) => index.slotsOf(caller).toReversed());
  const isNamesake = ({ id }: Slot): boolean => id.name === target.id.name;
  const sources = slots.filter(({ binding }) => used.has(binding));
  return sources.find(isNamesake) ?? sources[0] ?? slots.find(isNamesake);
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

function kindOf({ shape: { callee } }: CallSite): Pass["kind"] {
  if (!isMember(callee)) return "binding";
  return unwrap(callee.object).type === "ThisExpression" ? "this" : "receiver";
}
