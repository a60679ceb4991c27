import type * as t from "@babel/types";
import { type Call, isCall, isMember, isTransparent, unwrap, walkValues } from "../ast/nodes";
import { append } from "../util/maps";
import { looksBuiltIn } from "./built-ins";
import { isLodash } from "./callbacks";
import { dottedName, keyOf } from "./keys";
import type { Owner } from "./model";
import type { Binding, Scopes } from "./scopes";
import { type Flow, flowsAt, type Route } from "./state-flows";

/**
 * How a value depends on state. All but `NONE` are state themselves, and they differ in what their items are:
 *
 * - `CHOSEN`: state only chose or filtered it, as in `#depth < 5 ? node.kids : []`. Its items are not state.
 * - `KEYED`: state was its key. The items of an iteration over it are not state, but a further key continues the
 *   look-up, so that `transitions[#mode][event]` is.
 * - `HOLDS`: it may hold state, as `#path` and `[#depth]` do. Its items are state.
 */
const [NONE, CHOSEN, KEYED, HOLDS] = [0, 1, 2, 3];
type Level = number;

/** Methods whose arguments only choose among the items of their receiver: one item, or a collection of some. */
const PICKS_ONE = new Set([".at", ".find", ".findLast", ".get", ".pop", ".shift"]);
const PICKS_SOME = new Set(".filter .slice .sort .toSorted .flat .take .drop .difference .intersection".split(" "));

/** Functions and methods whose result has the items of their arguments. */
const COPIES = /^(Object\.(keys|values|entries|fromEntries)|\w*Array\.from|Array\.fromAsync|Set|Map)$/;
const JOINS = new Set([".concat", ".union"]);

/**
 * The expressions in a function that use its state. State is the value of a positional private parameter, and of any
 * local variable that such a value flows into: after `const next = #depth + 1`, both `next` and `[next]` use it.
 */
export function findUsesOfState(scopes: Scopes, { node: fn, positionalParams }: Owner): Set<t.Node> {
  const { tree } = scopes;
  const flowsFrom = new Map<t.Node, Flow[]>();
  const inside = new Set<t.Node>();
  walkValues(fn, (node) => {
    inside.add(node);
    for (const flow of flowsAt(scopes, node)) append(flowsFrom, flow.source, flow);
  });

  const levels = new Map<t.Node | Binding, Level>();
  const raise = (holder: t.Node | Binding, level: Level): boolean =>
    level > (levels.get(holder) ?? NONE) && Boolean(levels.set(holder, level));
  const pending = positionalParams.map(({ id }): [Binding, Level] => [scopes.bindingOf(id)!, HOLDS]);
  const uses = new Set<t.Node>();
  // Variables that are added during the loop are visited too, so state is followed through any number of them.
  for (const [variable, start] of pending) {
    if (!raise(variable, start)) continue;
    for (const use of variable.references.filter((each) => inside.has(each))) {
      for (let node: t.Node = use, level = start; node !== fn && raise(node, level); node = tree.parentOf(node)) {
        uses.add(node);
        for (const { target, route } of flowsFrom.get(node) ?? []) {
          const binding = scopes.bindingOf(target);
          if (binding?.scope && tree.contains(fn, binding.scope)) pending.push([binding, levelAfter(route, level)]);
        }
        level = levelAfter(routeInto(scopes, tree.parentOf(node), node), level);
      }
    }
  }
  return uses;
}

function levelAfter(route: Route, level: Level): Level {
  if (route === "item") return level === HOLDS ? HOLDS : NONE;
  if (route === "index") return level >= KEYED ? level : NONE;
  if (route === "choice") return CHOSEN;
  if (route === "key") return KEYED;
  return route === "same" ? level : HOLDS;
}

/** What the value of `child` is to the value of `parent`. Where nothing is known, it may have been stored in it. */
function routeInto(scopes: Scopes, parent: t.Node, child: t.Node): Route {
  if (isCall(parent)) return routeIntoResult(scopes, parent, child);
  if (isMember(parent)) return parent.object !== child ? "key" : parent.computed ? "index" : "same";
  switch (parent.type) {
    case "ConditionalExpression":
      return parent.test === child ? "choice" : "same";
    case "LogicalExpression":
      return parent.operator === "&&" && parent.left === child ? "choice" : "same";
    case "ArrayExpression":
    case "ObjectExpression":
      return child.type === "SpreadElement" ? "same" : "stored";
    case "NewExpression":
      return COPIES.test(dottedName(parent.callee) ?? "") ? "same" : "stored";
    case "SpreadElement":
    case "AwaitExpression":
      return "same";
    default:
      return isTransparent(parent) ? "same" : "stored";
  }
}

function routeIntoResult(scopes: Scopes, call: Call, child: t.Node): Route {
  const callee = unwrap(call.callee);
  if (child === call.arguments[0] && COPIES.test(dottedName(callee) ?? "")) return "same";
  const isBuiltIn = isMember(callee) && looksBuiltIn(scopes, callee) && !isLodash(scopes, unwrap(callee.object));
  const key = (isBuiltIn && keyOf(callee)) || "";
  if (child === call.callee) return PICKS_ONE.has(key) ? "index" : "same";
  if (PICKS_ONE.has(key)) return "key";
  if (PICKS_SOME.has(key)) return "choice";
  return JOINS.has(key) ? "same" : "stored";
}
