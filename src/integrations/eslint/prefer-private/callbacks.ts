import type * as t from "@babel/types";
import { dottedName, keyOf, nameOfKey } from "../../../analysis/keys";
import type { Scopes } from "../../../analysis/scopes";
import { type Call, isMember, unwrap } from "../../../ast/nodes";

/** What a well-known function passes to its callback. */
export interface CallbackUse {
  taker: string;
  /** How many of the arguments a callback is written for. */
  meant: number;
  /** The arguments after those, which a callback gets whether it wants them or not. */
  surplus: string[];
}

type Takers = [names: string, meant: number, surplus: string[]][];

const INDEX = ["the index or key", "the collection"];

const ITERATORS: Takers = [
  ["map flatMap forEach filter find findIndex findLast findLastIndex some every", 1, INDEX],
  ["reduce reduceRight", 2, INDEX],
];

/** `anything.map(f)` */
const METHODS: Takers = [...ITERATORS, ["sort toSorted", 2, []], ["then catch", 1, []], ["finally", 0, []]];

/** `_.map(list, f)` */
const LODASH: Takers = [...ITERATORS, ["each mapValues reject", 1, INDEX]];

/** `Array.from(list, f)` */
const STATICS: Takers = [["from fromAsync groupBy", 1, ["the index"]]];

/** `undefined` where there is no telling what the callee does with its argument. */
export function callbackUse(scopes: Scopes, call: Call, argument: t.Node): CallbackUse | undefined {
  const callee = unwrap(call.callee);
  const taker = callee.type === "Identifier" ? callee.name : isMember(callee) ? nameOfKey(keyOf(callee) ?? "") : "";
  const args: t.Node[] = call.arguments;
  if (args.some(({ type }) => type === "SpreadElement")) return undefined;

  const position = args.indexOf(argument);
  const known = takersFor(scopes, callee, position, args.length).find(([names]) => names.split(" ").includes(taker));
  return known && { taker, meant: known[1], surplus: known[2] };
}

function takersFor(scopes: Scopes, callee: t.Node, position: number, count: number): Takers {
  const holder = isMember(callee) ? unwrap(callee.object) : undefined;
  if (position === 0) {
    const timers: Takers = [["setTimeout setInterval setImmediate queueMicrotask", extraArguments(callee, count), []]];
    return holder ? [...METHODS, ...timers] : timers;
  }
  if (position !== 1) return [];
  if (isLodash(scopes, holder ?? callee)) return LODASH;
  return holder && /^(\w*Array|Object|Map)$/.test(dottedName(holder) ?? "") ? STATICS : [];
}

/** A timer hands on the arguments that follow its delay. */
function extraArguments(callee: t.Node, count: number): number {
  const hasDelay = !dottedName(callee)?.endsWith("setImmediate");
  return Math.max(0, count - (hasDelay ? 2 : 1));
}

function isLodash(scopes: Scopes, node: t.Node): boolean {
  if (node.type === "Identifier" && (node.name === "_" || node.name === "lodash")) return true;
  const [declaration] = scopes.bindingOf(node)?.declarations ?? [];
  const statement = declaration && scopes.tree.parentOf(scopes.tree.parentOf(declaration));
  return (
    statement?.type === "ImportDeclaration" && /^(lodash|underscore)(-es)?($|\/(?!fp))/.test(statement.source.value)
  );
}
