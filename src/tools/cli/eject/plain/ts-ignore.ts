// Keeps a file that passed `private-params-tsc` passing `tsc`.
import type * as t from "@babel/types";
import type { Owner } from "../../../../analysis/model";
import { type Call, isMember, unwrap } from "../../../../ast/nodes";
import { Lines } from "../../../shared/lines";
import { overloadsOf } from "../../../typescript/view/overloads";
import type { Range, Segment } from "../../../typescript/view/position-map";
import { copy, Rewriter } from "../../../typescript/view/rewriter";
import { isInText } from "../directives";
import type { Draft } from "./draft";
import type { CheckerError } from "./type-errors";

/** Too many arguments, or ones that fit no parameter or overload. */
const ABOUT_ARGUMENTS = new Set([2345, 2554, 2556, 2575, 2769]);
const UNUSED_EXPECTATION = 2578;
const EXPECTATION = "@ts-expect-error";
const COMMENT = "// @ts-ignore: The function's type lacks a parameter that was private.";

/** A call that may not fit its callee's type, as it stands in the new text. */
interface Doubt extends Range {
  call: t.Node;
  /** Where an error would be, if no type checker is there to say. */
  guess: number | undefined;
}

/** The calls that pass private values to a function whose type may not be its own, and those that have a note. */
export function findDoubts(draft: Draft, segments: Segment[]): Doubt[] {
  const moved = (offset: number): number => {
    const { source, view, isCopy } = segments.find(({ source }) => source.start <= offset && offset < source.end)!;
    return view.start + (isCopy ? offset - source.start : 0);
  };
  const doubt = (call: t.Node, surplus?: t.Node): Doubt => ({
    call,
    start: moved(call.start!),
    end: moved(call.end! - 1) + 1,
    guess: surplus && moved(surplus.start!),
  });
  const passing = draft.analysis.owners.flatMap((owner) => {
    const { selfCalls, offers, publicParams, positionalParams, forwardingCalls } = owner;
    const isSure = (kind: string): boolean => kind !== "receiver" && hasOwnType(draft, owner);
    const calls = selfCalls.flatMap(({ node, kind, passesPrivate }) => (passesPrivate && !isSure(kind) ? node : []));
    const surplusOf = (call: Call): t.Node | undefined =>
      forwardingCalls.has(call)
        ? call.arguments.at(-1)
        : (call.arguments[publicParams.length] ?? call.arguments.at(-1));
    return positionalParams.length > 0 ? [...calls, ...offers].map((call) => doubt(call, surplusOf(call))) : [];
  });
  return [...passing, ...draft.notedCalls.map((call) => doubt(call, call.arguments[0]))];
}

/** Whether the function's name or key has the type of the function, and not one from a declaration. */
function hasOwnType({ tree }: Draft, owner: Owner): boolean {
  const { node: fn } = owner;
  const parent = tree.parentOf(fn);
  if (parent.type === "VariableDeclarator") return !(parent.id as t.Identifier).typeAnnotation;
  return (fn.type === "FunctionDeclaration" || parent.type === "ClassBody") && overloadsOf(tree, owner).length === 0;
}

/** Puts `@ts-ignore` above each doubtful call that has an error, or without `errors` above all of them. */
export function ignoreErrors(
  draft: Draft,
  code: string,
  ast: t.File,
  doubts: Doubt[],
  errors?: CheckerError[],
): string {
  const lines = new Lines(code);
  const edits = new Rewriter(code);
  const stopExpecting = (from: number): void => {
    const start = code.indexOf(EXPECTATION, from);
    edits.replace({ start, end: start + EXPECTATION.length }, "@ts-ignore");
  };
  const done = new Set<number>();
  for (const { call, start, end, guess } of doubts) {
    const found = errors?.filter(({ code, offset }) => ABOUT_ARGUMENTS.has(code) && start <= offset && offset < end);
    for (const offset of found?.map((error) => error.offset) ?? (guess === undefined ? [] : [guess])) {
      const { line } = lines.positionOf(offset);
      if (done.has(line)) continue;
      done.add(line);
      const above = line > 0 ? lines.textOf(line - 1) : "";
      if (!errors && above.includes(EXPECTATION)) stopExpecting(lines.offsetOf(line - 1, 0));
      if (above.includes(EXPECTATION) || above.includes("@ts-ignore")) continue;
      const indent = /^[ \t]*/.exec(lines.textOf(line))![0];
      const lineStart = lines.offsetOf(line, indent.length);
      const at = isInText(ast, lineStart) ? offset : lineStart;
      edits.replace({ start: at, end: at + 1 }, COMMENT, draft.source.newline, indent, copy(at, at + 1));
      if (draft.notedCalls.includes(call as Call)) continue;
      const callee = unwrap((call as Call).callee);
      const advice = `Add the parameter to the type of ${draft.textOf(isMember(callee) ? callee.property : callee)}.`;
      draft.note(call, `This call has a @ts-ignore, as TypeScript ${errors ? "would" : "may"} reject it. ${advice}`);
    }
  }
  for (const error of errors ?? []) if (error.code === UNUSED_EXPECTATION) stopExpecting(error.offset);
  return edits.finish().text;
}
