import type * as t from "@babel/types";
import type { Analysis } from "../../../analysis";
import { keyOf } from "../../../analysis/keys";
import { append } from "../../../util/maps";
import { Wraps } from "../../../checks/wraps";
import { hasDecorators } from "../../../ast/nodes";
import { privateParamsOf } from "../../../syntax/names";
import { canRename } from "./conversion";
import { Graph } from "./cycles";
import { FileIndex } from "./file-index";
import { findFlows } from "./flows";
import type { Candidate, Named, Slot, State } from "./model";
import { Obstacles } from "./obstacles";
import { countsUp, isLocalState, isSharedState } from "./recursion-state";
import type { Uses } from "./uses";

/** A longer list of defaults on a function that other files see is a list of options. */
const MOST_SHARED = 4;

/** Names for what `map` passes second and third. */
const INDEX_NAMES = /^(i|idx|index|key|k|array|arr|list)$/;

export function findCandidates(analysis: Analysis, isCommonJs: boolean): Candidate[] {
  return new Judge(new FileIndex(analysis, isCommonJs)).candidates();
}

class Judge {
  private readonly states: State[];
  private readonly usesOf: Map<Named, Uses>;
  private readonly obstacles: Obstacles;
  private readonly wraps: Wraps;

  constructor(private readonly index: FileIndex) {
    ({ states: this.states, usesOf: this.usesOf } = findFlows(index));
    this.obstacles = new Obstacles(index);
    this.wraps = new Wraps(index.scopes, index.stability, index.members);
  }

  candidates(): Candidate[] {
    const states = this.keepTrailing(
      this.states
        .filter((state) => this.isFit(state))
        .map((state) => ({ ...state, leaves: state.leaves.filter((leaf) => this.isFitLeaf(leaf, state.slots[0])) })),
    );
    // States that meet in a function are converted together.
    const graph = new Graph<State | Named>();
    for (const state of states) {
      for (const { fn } of [...state.slots, ...state.leaves]) {
        graph.add(state, fn);
        graph.add(fn, state);
      }
    }
    return graph.cycles().flatMap((family) => this.describe([...family].filter((each) => "slots" in each)) ?? []);
  }

  private isFit(state: State): boolean {
    const { index } = this;
    const { slots, passes } = state;
    if (!slots.every((slot) => this.isFree(slot))) return false;
    const uses = [...new Set(slots.map(({ fn }) => this.usesOf.get(fn)!))];
    const isShared = uses.some((each) => each.isShared);
    if (this.obstacles.mayLeaveFile(state, isShared)) return false;

    const isCertain = passes.some(({ kind, shape }) => kind !== "receiver" || keyOf(shape.callee)!.startsWith("#"));
    // `_depth` tells other files to keep off.
    const isInternal = !isShared || slots.every(({ id, start }) => start && /^_./.test(id.name));
    if (isCertain && (isInternal || slots.some((slot) => this.overwriterOf(slot)))) {
      const functions = new Set(slots.map(({ fn }) => fn));
      const isFromOutside = (call: t.Node): boolean => !index.enclosing(call).some((fn) => functions.has(fn));
      return isLocalState(
        index,
        state,
        uses.some(({ calls }) => calls.some(({ call }) => isFromOutside(call))),
      );
    }
    const isOpen = ({ fn }: Slot): boolean => this.usesOf.get(fn)!.isShared && !fn.identity.name!.startsWith("_");
    // Other files call a plain function for its first argument: `export function countDown(n = 10)`.
    const isInput = (slot: Slot): boolean =>
      slot.position === 0 && slot.fn.identity.bindings.length > 0 && isOpen(slot) && !countsUp(state, slot);
    return !slots.some(isInput) && isSharedState(index, state, isOpen);
  }

  /** A method that only receives the value works either way, so it is converted only if it is plainly of the family. */
  private isFitLeaf(leaf: Slot, model: Slot): boolean {
    const [mine, theirs] = [leaf, model].map(({ start }) => start && "value" in start.value && start.value.value);
    const startsAlike = mine !== undefined && mine !== false && mine === theirs;
    return (leaf.id.name === model.id.name || startsAlike) && this.isFree(leaf);
  }

  private isFree(slot: Slot): boolean {
    const { index } = this;
    const uses = this.usesOf.get(slot.fn)!;
    if (uses.isLengthRead && slot.node === slot.id) return false;
    // An index that `map` passes is an accident only if the parameter has a start value, and is not named for it.
    const isMeant = !slot.start || INDEX_NAMES.test(slot.id.name);
    const overwriters = uses.callbacks.filter(({ meant, surplus }) => slot.position < meant + surplus.length);
    if (overwriters.some(({ node }) => isMeant || index.isInRecursionOf(slot.fn, node))) return false;
    return !this.obstacles.holdsBack(slot) && canRename(index.scopes, slot);
  }

  private overwriterOf({ fn, position }: Slot): Uses["callbacks"][number] | undefined {
    return this.usesOf.get(fn)!.callbacks.find(({ meant, surplus }) => position < meant + surplus.length);
  }

  /** Private parameters come last, so one can be converted only if the next is. */
  private keepTrailing(states: State[]): State[] {
    const stateOf = new Map(states.flatMap((state) => [...state.slots, ...state.leaves].map((slot) => [slot, state])));
    const drop = (slot: Slot | undefined): void => {
      const state = slot && stateOf.get(slot);
      if (!state) return;
      const dropped = state.slots.includes(slot) ? [...state.slots, ...state.leaves] : [slot];
      for (const each of dropped) stateOf.delete(each);
      for (const { fn, position } of dropped) drop(this.index.slotAt(fn, position - 1));
    };
    for (const slot of [...stateOf.keys()]) {
      const next = this.index.slotAt(slot.fn, slot.position + 1);
      if (next && !stateOf.has(next)) drop(slot);
    }
    return states
      .filter(({ slots }) => stateOf.has(slots[0]))
      .map((state) => ({ ...state, leaves: state.leaves.filter((leaf) => stateOf.has(leaf)) }));
  }

  private describe(states: State[]): Candidate | undefined {
    const byFunction = new Map<Named, Slot[]>();
    const inOrder = states
      .flatMap(({ slots, leaves }) => [...slots, ...leaves])
      .sort((a, b) => a.id.start! - b.id.start!);
    for (const slot of inOrder) append(byFunction, slot.fn, slot);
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

    const recurring = new Set(states.flatMap(({ slots }) => slots));
    const victim = inOrder.find((slot) => this.overwriterOf(slot));
    const first = victim ?? inOrder.find((slot) => recurring.has(slot) && slot.start) ?? inOrder[0];
    const use = victim && this.overwriterOf(victim);
    return {
      states,
      shown: byFunction.get(first.fn)!,
      names: [...new Set(functions.map(({ identity }) => identity.name!))],
      isProtected,
      isShared,
      isOverridable: isShared && states.some(({ passes }) => passes.some(({ kind }) => kind === "this")),
      overwritten: use && {
        taker: use.taker,
        line: use.node.loc!.start.line,
        param: victim.id.name,
        value: use.surplus[victim.position - use.meant],
      },
    };
  }

  /** Whether its calls of itself may find an override, a sibling or a wrapper, which only `protected` gets through. */
  private isLookedUp(fn: Named): boolean {
    const { index } = this;
    const { calls, isShared } = this.usesOf.get(fn)!;
    return calls.some(({ call, shape }) => {
      const key = keyOf(shape.callee);
      if (!key?.startsWith(".") || !index.enclosing(call).includes(fn)) return false;
      // TypeScript's `private` rules out all but wrappers.
      const holder = index.members.shapeHolding(fn.node)?.holder;
      return isShared || (!!holder && hasDecorators(holder)) || this.wraps.wrapperOf(fn.identity, key) !== undefined;
    });
  }
}
