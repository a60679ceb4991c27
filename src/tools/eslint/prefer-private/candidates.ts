import type * as t from "@babel/types";
import type { Analysis } from "../../../analysis";
import { keyOf } from "../../../analysis/keys";
import { hasDecorators } from "../../../ast/nodes";
import { privateParamsOf } from "../../../syntax/names";
import { append } from "../../../util/maps";
import { canRename } from "./conversion";
import { Graph } from "./cycles";
import { FileIndex } from "./file-index";
import { findFlows } from "./flows";
import type { Candidate, Named, Parameter, State } from "./model";
import { Obstacles } from "./obstacles";
import { countsUp, isLocalState, isSharedState } from "./recursion-state";
import type { Uses } from "./uses";

/** If a function that other files can call has more such parameters than this, they are taken for options. */
const MOST_SHARED = 4;

/** Usual names for the second and third arguments that `map` passes. */
const INDEX_NAMES = /^(i|idx|index|key|k|array|arr|list)$/;

export function findCandidates(analysis: Analysis, isCommonJs: boolean): Candidate[] {
  return new CandidateFinder(new FileIndex(analysis, isCommonJs)).candidates();
}

class CandidateFinder {
  private readonly states: State[];
  private readonly usesOf: Map<Named, Uses>;
  private readonly obstacles: Obstacles;

  constructor(private readonly index: FileIndex) {
    ({ states: this.states, usesOf: this.usesOf } = findFlows(index));
    this.obstacles = new Obstacles(index);
  }

  candidates(): Candidate[] {
    const states = this.keepTrailing(
      this.states
        .filter((state) => this.isFit(state))
        .map((state) => ({ ...state, leaves: state.leaves.filter((leaf) => this.isFitLeaf(leaf, state.params[0])) })),
    );
    // States that meet in a function are converted together.
    const graph = new Graph<State | Named>();
    for (const state of states) {
      for (const { fn } of [...state.params, ...state.leaves]) {
        graph.add(state, fn);
        graph.add(fn, state);
      }
    }
    return graph.cycles().flatMap((family) => this.describe([...family].filter((each) => "params" in each)) ?? []);
  }

  /** Whether the value is bookkeeping of the recursion, and all its parameters can be converted safely. */
  private isFit(state: State): boolean {
    const { index } = this;
    const { params, passes } = state;
    if (!params.every((param) => this.isFree(param))) return false;
    const uses = [...new Set(params.map(({ fn }) => this.usesOf.get(fn)!))];
    const isShared = uses.some((each) => each.isShared);
    if (this.obstacles.mayLeaveFile(state, isShared)) return false;

    const isCertain = passes.some(
      ({ kind, invocation }) => kind !== "receiver" || keyOf(invocation.callee)!.startsWith("#"),
    );
    // By convention, a leading underscore as in `_depth` tells other files not to pass the parameter.
    const isInternal = !isShared || params.every(({ id, start }) => start && /^_./.test(id.name));
    if (isCertain && (isInternal || params.some((param) => this.overwriterOf(param)))) {
      const functions = new Set(params.map(({ fn }) => fn));
      const isFromOutside = (call: t.Node): boolean => !index.enclosing(call).some((fn) => functions.has(fn));
      return isLocalState(
        index,
        state,
        uses.some(({ calls }) => calls.some(({ call }) => isFromOutside(call))),
      );
    }
    const isOpen = ({ fn }: Parameter): boolean => this.usesOf.get(fn)!.isShared && !fn.identity.name!.startsWith("_");
    // Other files call a plain function for its first argument: `export function countDown(n = 10)`.
    const isInput = (param: Parameter): boolean =>
      param.position === 0 && param.fn.identity.bindings.length > 0 && isOpen(param) && !countsUp(state, param);
    return !params.some(isInput) && isSharedState(index, state, isOpen);
  }

  /** A method that only receives the value works either way, so it is converted only if it is plainly of the family. */
  private isFitLeaf(leaf: Parameter, model: Parameter): boolean {
    const [mine, theirs] = [leaf, model].map(({ start }) => start && "value" in start.value && start.value.value);
    const startsAlike = mine !== undefined && mine !== false && mine === theirs;
    return (leaf.id.name === model.id.name || startsAlike) && this.isFree(leaf);
  }

  /** Whether nothing in the file depends on this parameter being an ordinary one. */
  private isFree(param: Parameter): boolean {
    const { index } = this;
    const uses = this.usesOf.get(param.fn)!;
    if (uses.isLengthRead && param.node === param.id) return false;
    // An index that `map` passes is an accident only if the parameter has a start value, and is not named for it.
    const isMeant = !param.start || INDEX_NAMES.test(param.id.name);
    const overwriters = uses.callbacks.filter(({ meant, surplus }) => param.position < meant + surplus.length);
    if (overwriters.some(({ node }) => isMeant || index.isInRecursionOf(param.fn, node))) return false;
    return !this.obstacles.holdsBack(param) && canRename(index.scopes, param);
  }

  private overwriterOf({ fn, position }: Parameter): Uses["callbacks"][number] | undefined {
    return this.usesOf.get(fn)!.callbacks.find(({ meant, surplus }) => position < meant + surplus.length);
  }

  /** Private parameters come last, so one can be converted only if the next is. */
  private keepTrailing(states: State[]): State[] {
    const stateOf = new Map(
      states.flatMap((state) => [...state.params, ...state.leaves].map((param) => [param, state])),
    );
    const drop = (param: Parameter | undefined): void => {
      const state = param && stateOf.get(param);
      if (!state) return;
      const dropped = state.params.includes(param) ? [...state.params, ...state.leaves] : [param];
      for (const each of dropped) stateOf.delete(each);
      for (const { fn, position } of dropped) drop(this.index.parameterAt(fn, position - 1));
    };
    for (const param of [...stateOf.keys()]) {
      const next = this.index.parameterAt(param.fn, param.position + 1);
      if (next && !stateOf.has(next)) drop(param);
    }
    return states
      .filter(({ params }) => stateOf.has(params[0]))
      .map((state) => ({ ...state, leaves: state.leaves.filter((leaf) => stateOf.has(leaf)) }));
  }

  private describe(states: State[]): Candidate | undefined {
    const byFunction = new Map<Named, Parameter[]>();
    const inOrder = states
      .flatMap(({ params, leaves }) => [...params, ...leaves])
      .sort((a, b) => a.id.start! - b.id.start!);
    for (const param of inOrder) append(byFunction, param.fn, param);
    const functions = [...byFunction.keys()];
    const isShared = functions.some((fn) => this.usesOf.get(fn)!.isShared);
    if (isShared && states.length > MOST_SHARED) return undefined;
    // One name in both would hide the outer function's parameter.
    if (functions.some(({ node }) => this.index.enclosing(node).some((outer) => byFunction.has(outer))))
      return undefined;

    const existing = functions.flatMap(({ node }) => privateParamsOf(node).filter(({ isStatic }) => !isStatic));
    const isProtected =
      functions.length > 1 || existing.some((each) => each.isProtected) || this.isLookedUp(functions[0]);
    if (existing.some((each) => each.isProtected !== isProtected)) return undefined;

    const recurring = new Set(states.flatMap(({ params }) => params));
    const overwritten = inOrder.find((param) => this.overwriterOf(param));
    const first = overwritten ?? inOrder.find((param) => recurring.has(param) && param.start) ?? inOrder[0];
    const use = overwritten && this.overwriterOf(overwritten);
    return {
      states,
      shown: byFunction.get(first.fn)!,
      names: [...new Set(functions.map(({ identity }) => identity.name!))],
      isProtected,
      isShared,
      isOverridable: isShared && states.some(({ passes }) => passes.some(({ kind }) => kind === "this")),
      overwritten: use && {
        calledBy: use.calledBy,
        line: use.node.loc!.start.line,
        param: overwritten.id.name,
        value: use.surplus[overwritten.position - use.meant],
      },
    };
  }

  /** Whether its calls of itself may find an override, a sibling or a wrapper, which only `protected` gets through. */
  private isLookedUp(fn: Named): boolean {
    const { index } = this;
    const { calls, isShared } = this.usesOf.get(fn)!;
    return calls.some(({ call, invocation }) => {
      const key = keyOf(invocation.callee);
      if (!key?.startsWith(".") || !index.enclosing(call).includes(fn)) return false;
      // A method that is not shared has TypeScript's `private`. It has no override or sibling, so only a wrapper or a
      // decorator can come between.
      const holder = index.members.objectHolding(fn.node)?.holder;
      return (
        isShared || (!!holder && hasDecorators(holder)) || index.wrappers.wrapperOf(fn.identity, key) !== undefined
      );
    });
  }
}
