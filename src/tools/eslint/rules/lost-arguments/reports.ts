import type * as t from "@babel/types";
import type { Owner } from "../../../../analysis/model";
import { findLostArguments } from "../../../../checks/lost-arguments";
import { Facts } from "../../../../checks/lost-arguments/facts";
import type { Edit } from "../../../../util/edits";
import type { LintedFile } from "../../linted-file";
import { offsetBefore, type Remedy } from "../edits";
import { remediesFor } from "./remedies";
import { findRestarts } from "./restarts";

/** What `no-lost-arguments` says about one place. */
export interface Report {
  node: t.Node;
  messageId: string;
  data: Record<string, string>;
  /** The functions whose private parameters it is about. */
  owners: Owner[];
  remedies: () => Remedy[];
  /** For a call that leaves out state: the edits that pass `undefined`, which changes nothing but ends the report. */
  markAsMeant?: () => Edit[];
}

const known = new WeakMap<LintedFile, Report[]>();

export function findReports(file: LintedFile): Report[] {
  if (!file.hasSyntax || !file.analysis) return [];
  if (known.has(file)) return known.get(file)!;
  const { code, analysis } = file;
  const facts = new Facts(analysis);
  const reports = [
    ...findLostArguments(analysis, facts).map((lost) => ({
      node: lost.node,
      messageId: "lost",
      data: { message: lost.message },
      owners: [lost.owner, ...(lost.context?.callers ?? [])],
      remedies: () => remediesFor(code, facts, lost),
    })),
    ...analysis.owners.flatMap((owner) => findRestarts(code, facts, owner)),
  ];
  known.set(file, reports);
  return reports;
}

/** A report that some edits would cause. Its offsets are in the text without those edits. */
export interface NewReport {
  /** Where each function starts that it is about. */
  functions: number[];
  /** Further edits that would prevent it and change no behaviour. Empty if there are none. */
  prevention: Edit[];
}

/** The reports that `after` has and `before` lacks, where `edits` make the one from the other. */
export function findNewReports(before: LintedFile, after: LintedFile, edits: Edit[]): NewReport[] {
  const original = offsetBefore(edits);
  const old = new Set(findReports(before).map(({ node }) => node.start));
  return findReports(after)
    .filter(({ node }) => !old.has(original(node.start!)))
    .map(({ owners, markAsMeant }) => ({
      functions: owners.map(({ node }) => original(node.start!)),
      prevention: (markAsMeant?.() ?? []).map(([start, end, text]) => [original(start), original(end), text]),
    }));
}
