import type * as t from "@babel/types";
import { patternNames } from "../ast/nodes";
import type { Warning } from "../messages/warnings";
import type { Plan } from "../plan/model";

/** In the source as written. Lines count from 1 and columns from 0. */
export interface SourceRange {
  start: { line: number; column: number };
  end: { line: number; column: number };
}

export interface SelfCallInfo {
  loc: SourceRange | null;
  /**
   * `f(…)`, `this.m(…)`, or `other.m(…)`, which is a self-call only if run time finds this function.
   * "offer" is a call that offers its arguments to the functions with a protected name in common.
   */
  kind: "binding" | "this" | "receiver" | "offer";
  /** Whether it became a jump in a loop. A "receiver" or an "offer" jumps only when it finds the running function. */
  loop: boolean;
}

/** An entry of `result.metadata.privateParams`. */
export interface FunctionInfo {
  /** Its own name, or the variable or key that it is assigned to. */
  name: string | null;
  loc: SourceRange | null;
  /** Such as "n" or "...rest". A pattern is given by the names that it binds: "{ a, b }". */
  publicParams: string[];
  privateParams: { name: string; static: boolean; protected?: true }[];
  selfCalls: SelfCallInfo[];
}

export interface PrivateParamsMetadata {
  privateParams: FunctionInfo[];
  privateParamsWarnings: Warning[];
}

export function rangeOf({ loc }: t.Node): SourceRange | null {
  if (!loc) return null;
  const { start, end } = loc;
  return { start: { line: start.line, column: start.column }, end: { line: end.line, column: end.column } };
}

function describeParam(param: t.Node): string {
  if (param.type === "AssignmentPattern") return describeParam(param.left);
  if (param.type === "RestElement") return `...${describeParam(param.argument)}`;
  const names = patternNames(param)
    .map(({ name }) => name)
    .join(", ");
  if (param.type === "ObjectPattern") return `{ ${names} }`;
  return param.type === "ArrayPattern" ? `[${names}]` : names;
}

const byPosition = (a: t.Node, b: t.Node): number => (a.start ?? 0) - (b.start ?? 0);

export function describePlans(plans: Plan[]): FunctionInfo[] {
  return plans
    .toSorted((a, b) => byPosition(a.owner.node, b.owner.node))
    .map(({ owner, loop }) => ({
      name: owner.identity.name ?? null,
      loc: rangeOf(owner.node),
      publicParams: owner.publicParams.map(describeParam),
      privateParams: [...owner.positionalParams, ...owner.staticParams].map(({ name, isStatic, isProtected }) => ({
        name,
        static: isStatic,
        ...(isProtected && { protected: true }),
      })),
      selfCalls: describeCalls(owner, new Set(loop?.jumps.map(({ node }) => node))),
    }));
}

function describeCalls({ selfCalls, offers }: Plan["owner"], jumps: Set<t.Node>): SelfCallInfo[] {
  return [...selfCalls, ...offers.map((node) => ({ node, kind: "offer" as const }))]
    .toSorted((a, b) => byPosition(a.node, b.node))
    .map(({ node, kind }) => ({ loc: rangeOf(node), kind, loop: jumps.has(node) }));
}
