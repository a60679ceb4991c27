import type * as t from "@babel/types";
import { keyOf, nameOfKey } from "../../../analysis/keys";
import { type Call, isMember, unwrap } from "../../../ast/nodes";

/** What a well-known function passes to its callback. */
export interface CallbackUse {
  taker: string;
  /** How many of the arguments a callback is written for. */
  meant: number;
  /** The arguments after those, which a callback gets whether it wants them or not. */
  surplus: string[];
}

const INDEX = ["the index or key", "the collection"];

const TAKERS: [names: string, meant: number, surplus: string[]][] = [
  ["map flatMap forEach filter find findIndex findLast findLastIndex some every", 1, INDEX],
  ["each mapValues reject", 1, INDEX],
  ["from fromAsync", 1, ["the index"]],
  ["reduce reduceRight", 2, INDEX],
  ["sort toSorted", 2, []],
  ["then catch", 1, []],
  ["finally queueMicrotask", 0, []],
];

const TIMERS = new Set(["setTimeout", "setInterval"]);

/** `undefined` where there is no telling what the callee does with its argument. */
export function callbackUse(call: Call, argument: t.Node): CallbackUse | undefined {
  const callee = unwrap(call.callee);
  const taker = callee.type === "Identifier" ? callee.name : isMember(callee) ? nameOfKey(keyOf(callee) ?? "") : "";
  const args: t.Node[] = call.arguments;
  if (args.some(({ type }) => type === "SpreadElement")) return undefined;
  if (TIMERS.has(taker)) return { taker, meant: Math.max(0, args.length - 2), surplus: [] };

  const known = TAKERS.find(([names]) => names.split(" ").includes(taker));
  // Second place is for `Array.from(list, f)` and `_.map(list, f)`.
  return known && args.indexOf(argument) <= 1 ? { taker, meant: known[1], surplus: known[2] } : undefined;
}
