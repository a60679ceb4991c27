import type * as t from "@babel/types";
import type { Analysis } from "../../../analysis";
import { collectEnvironments, emptyEnvironment, readsArguments } from "../../../analysis/environment";
import { mayEvaluate } from "../../../analysis/evals";
import { identify } from "../../../analysis/identity";
import { keyOf } from "../../../analysis/keys";
import type { Owner } from "../../../analysis/model";
import type { Binding } from "../../../analysis/scopes";
import { SelfCallFinder } from "../../../analysis/self-calls";
import { hasDecorators, isFunction, isMethod } from "../../../ast/nodes";
import type { Tree } from "../../../ast/tree";
import { publicParamsOf } from "../../../syntax/names";
import { OutsideUses } from "./outside-uses";
import { countsUp, isRecursionState } from "./recursion-state";

export interface DefaultedParam {
  node: t.AssignmentPattern;
  id: t.Identifier;
  position: number;
  binding: Binding;
}

/** A function whose last parameters could be private. */
export interface Candidate {
  node: t.Function;
  name: string;
  params: DefaultedParam[];
  isShared: boolean;
  /** Whether its calls on `this` may now reach another file's override, which a self-call would not. */
  isOverridable: boolean;
  /** Where `map` or the like fills one of them by accident. */
  overwritten?: { taker: string; line: number; param: string; value: string };
}

/** A longer list of defaults on a function that other files see is a list of options. */
const MOST_SHARED = 4;

export function findCandidates(analysis: Analysis): Candidate[] {
  const { scopes, stability } = analysis;
  const owners = new Map<t.Node, Owner>();
  for (const node of scopes.tree.nodes) {
    if (!isFunction(node) || (isMethod(node) && node.kind !== "method")) continue;
    const params = trailingDefaults(analysis, node);
    if (params.length === 0) continue;
    // With no public parameter, every call that would be a self-call is listed as one.
    owners.set(node, {
      node,
      identity: identify(scopes, node),
      publicParams: [],
      privateParams: params.map(({ node, id }) => ({
        name: id.name,
        isStatic: false,
        isProtected: false,
        node,
        id,
        value: node.right,
      })),
      staticParams: [],
      environment: emptyEnvironment(),
      selfCalls: [],
      offers: [],
    });
  }
  new SelfCallFinder(scopes, stability).findAll(owners);
  collectEnvironments(scopes, owners);
  return [...owners.values()].flatMap((owner) => (owner.selfCalls.length > 0 && judge(analysis, owner)) || []);
}

function trailingDefaults({ scopes }: Analysis, fn: t.Function): DefaultedParam[] {
  const params: DefaultedParam[] = [];
  for (const [position, node] of [...publicParamsOf(fn).entries()].reverse()) {
    if (node.type !== "AssignmentPattern" || node.left.type !== "Identifier") break;
    params.unshift({ node, id: node.left, position, binding: scopes.bindingOf(node.left)! });
  }
  return params;
}

function judge(analysis: Analysis, owner: Owner): Candidate | undefined {
  const { scopes } = analysis;
  const { node, identity } = owner;
  // In a self-call, `arguments` lacks the private positions.
  if (readsArguments(owner) || mayBeIntercepted(analysis, owner)) return undefined;
  const uses = new OutsideUses(scopes, owner);
  // Other files call a plain function for its first argument: `export function countDown(n = 10)`.
  const all = trailingDefaults(analysis, node);
  const needsInput = uses.isShared && identity.bindings.length > 0 && !countsUp(owner, all[0]);
  const firstFree = Math.max(uses.mostArguments, declaredPositions(analysis, owner), needsInput ? 1 : 0);

  const overwriter = ({ position }: DefaultedParam) =>
    uses.callbacks.find(({ meant, surplus }) => position < meant + surplus.length);
  const isFit = (param: DefaultedParam): boolean =>
    param.position >= firstFree &&
    !mayEvaluate(scopes, node, param.id.name) &&
    isRecursionState(scopes, owner, param, uses.isShared && !overwriter(param));
  const params = all.slice(all.findLastIndex((param) => !isFit(param)) + 1);
  if (params.length === 0 || (uses.isShared && params.length > MOST_SHARED)) return undefined;

  const [{ position, id }] = params;
  const use = overwriter(params[0]);
  const overwritten = use && {
    taker: use.taker,
    line: use.node.loc!.start.line,
    param: id.name,
    value: use.surplus[position - use.meant],
  };
  const isOverridable = uses.isShared && owner.selfCalls.some(({ kind }) => kind === "this");
  return { node, name: identity.name!, params, isShared: uses.isShared, isOverridable, overwritten };
}

/** A self-call goes straight to the function: past `f = memoize(f)`, a decorator, an override or a bound copy. */
function mayBeIntercepted({ scopes, stability }: Analysis, { identity, selfCalls }: Owner): boolean {
  return selfCalls.some(({ kind, callee }) => {
    if (kind === "binding") return !stability.isNeverReassigned(identity, callee);
    const { key, site } = identity.keys.find((own) => own.key === keyOf(callee))!;
    if (hasDecorators(site)) return true;
    if (stability.assignmentsToKey(key).some((member) => member !== site)) return true;
    const { tree } = scopes;
    return (
      kind === "this" && tree.nodes.some((node) => node !== site && keyOf(node) === key && mayOverride(tree, node))
    );
  });
}

/** A literal counts too: it may be spread over the object, or inherit from it. */
function mayOverride(tree: Tree, member: t.Node): boolean {
  const container = tree.parentOf(member);
  if (container.type === "ObjectExpression") return true;
  if (container.type !== "ClassBody" || member.type === "TSDeclareMethod") return false;
  return Boolean((tree.parentOf(container) as t.Class).superClass);
}

function annotationOf(node: t.Node): t.TSType | undefined {
  const annotation = node.type === "Identifier" ? node.typeAnnotation : undefined;
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

/** How many positions the function's overloads, its variable's type or other signatures of its name promise. */
function declaredPositions({ scopes }: Analysis, { node: fn, identity }: Owner): number {
  if ("override" in fn && fn.override) return Infinity;
  const counts = scopes.tree.nodes.map((node) => {
    let params: t.Node[] = [];
    if (node.type === "TSDeclareFunction" && node.id?.name === identity.name) params = node.params;
    if (identity.keys.some(({ key }) => key === keyOf(node))) {
      if (node.type === "TSDeclareMethod") params = node.params;
      if (node.type === "TSMethodSignature") params = node.parameters;
    }
    const annotation = identity.bindings.some(({ site }) => site === node) && annotationOf(node);
    if (annotation && annotation.type !== "TSFunctionType") return Infinity;
    if (annotation) params = annotation.parameters;
    const positional = params.filter((param) => param.type !== "Identifier" || param.name !== "this");
    return positional.at(-1)?.type === "RestElement" ? Infinity : positional.length;
  });
  return counts.reduce((most, count) => Math.max(most, count), 0);
}
