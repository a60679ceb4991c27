import type * as t from "@babel/types";
import { type Call, isMember, unwrap } from "../ast/nodes";
import { timerOf } from "./built-ins";
import { importedPath } from "./imports";
import { dottedName, nameOfKey } from "./keys";
import { spellingOf } from "./own-names";
import type { Scopes } from "./scopes";

/** What a well-known function passes to its callback. */
export interface CallbackUse {
  /** The name of that function, such as "map". */
  calledBy: string;
  /** How many arguments a callback is usually written for: one for `map`, and two for `reduce`. */
  meant: number;
  /** Describes the arguments after those, which a callback gets whether it wants them or not. */
  surplus: string[];
}

type Table = [names: string, meant: number, surplus: string[]][];

const INDEX = ["the index or key", "the collection"];

const ITERATORS: Table = [
  ["map flatMap forEach filter find findIndex findLast findLastIndex some every", 1, INDEX],
  ["reduce reduceRight", 2, INDEX],
];

/** Those that are called as `anything.map(f)`. */
const METHODS: Table = [...ITERATORS, ["sort toSorted", 2, []], ["then catch", 1, []], ["finally", 0, []]];

/** Those that are called as `_.map(list, f)`. */
const LODASH: Table = [...ITERATORS, ["each mapValues reject", 1, INDEX]];

/** Those that are called as `Array.from(list, f)`. */
const STATICS: Table = [["from fromAsync groupBy", 1, ["the index"]]];

/** How the callee of `call` will call `argument`, or `undefined` if it is not a well-known function. */
export function callbackUse(scopes: Scopes, call: Call, argument: t.Node): CallbackUse | undefined {
  const callee = unwrap(call.callee);
  const calledBy = nameOfKey(spellingOf(callee) ?? "");
  const args: t.Node[] = call.arguments;
  const position = args.slice(0, 2).indexOf(argument);
  if (position < 0 || args.some(({ type }) => type === "SpreadElement")) return undefined;

  const timer = position === 0 ? timerOf(callee) : undefined;
  // One that passes nothing on may still pass a value of its own, as `requestAnimationFrame` passes the time.
  if (timer) return { calledBy, meant: timer.firstPassedOn ? args.slice(timer.firstPassedOn).length : 1, surplus: [] };
  const known = tableFor(scopes, callee, position).find(([names]) => names.split(" ").includes(calledBy));
  return known && { calledBy, meant: known[1], surplus: known[2] };
}

function tableFor(scopes: Scopes, callee: t.Node, position: number): Table {
  const object = isMember(callee) ? unwrap(callee.object) : undefined;
  if (position === 0) return object ? METHODS : [];
  if (isLodash(scopes, object ?? callee)) return LODASH;
  return object && /^(\w*Array|Object|Map)$/.test(dottedName(object) ?? "") ? STATICS : [];
}

export function isLodash(scopes: Scopes, node: t.Node): boolean {
  if (node.type === "Identifier" && (node.name === "_" || node.name === "lodash")) return true;
  return /^(lodash|underscore)(-es)?($|\/(?!fp))/.test(importedPath(scopes, node) ?? "");
}
