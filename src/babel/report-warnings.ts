import type * as t from "@babel/types";
import type { Analysis } from "../analysis";
import { findWarnings } from "../checks";
import type { Warning } from "../messages/warnings";
import type { Options } from "../options";
import type { SourceFile } from "../transform/source-file";
import { rangeOf } from "./metadata";

/** A code frame costs time in proportion to the whole file, so only the first few warnings get one. */
const MOST_FRAMES = 10;

/**
 * Lists the file's warnings in its metadata, and prints or throws them as the option `lostArguments` says. A tool with
 * its own way to show warnings sets that to "ignore", and reads the metadata.
 */
export function reportWarnings(
  file: SourceFile,
  analysis: Analysis,
  { lostArguments = "warn" }: Pick<Options, "lostArguments">,
): void {
  const findings = findWarnings(analysis);
  const warnings = findings.map(({ node, reasonCode, message }): Warning => ({
    reasonCode,
    message,
    loc: locationOf(node),
  }));
  (file.metadata as { privateParamsWarnings?: Warning[] }).privateParamsWarnings = warnings;
  if (lostArguments === "ignore") return;

  const withFrame = (node: t.Node, text: string): string => file.hub.buildError(node, text, SyntaxError).message;
  for (const [index, { node, reasonCode, message }] of findings.entries()) {
    const loc = node.loc?.start;
    if (lostArguments === "error") {
      // The message has no file name, because Babel adds one to any error that a plugin throws.
      const error = new SyntaxError(withFrame(node, loc ? `${message} (${loc.line}:${loc.column})` : message));
      throw Object.assign(error, { reasonCode, loc, pos: loc?.index });
    }
    // Terminals and editors count columns from 1.
    const place = `${file.opts.filename ?? "unknown file"}${loc ? `:${loc.line}:${loc.column + 1}` : ""}`;
    const text = `${place}: warning ${reasonCode}: ${message}`;
    console.warn(loc && index < MOST_FRAMES ? withFrame(node, text) : text);
  }
}

function locationOf(node: t.Node): Warning["loc"] {
  const range = rangeOf(node);
  return range && { ...range.start, ...range };
}
