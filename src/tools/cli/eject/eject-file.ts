import { parse, type ParserPlugin } from "@babel/parser";
import type { Options } from "../../../options";
import { type HostError, isHostError } from "../../../syntax/host-errors";
import { CompileError } from "../../compile/error";
import { dialectOf } from "../../compile/parse";
import type { Source } from "../../compile/types";
import { inPlace, scriptsOf } from "../../shared/components/scripts";
import { Lines } from "../../shared/lines";
import { type Dialect, readSource } from "../../shared/read-source";
import { kindOf } from "./file-kinds";
import { findInBrokenScript, findInOtherText } from "./leftovers";
import { rewritePlainly } from "./plain";
import { rewrite } from "./rewrite";

export interface EjectOptions extends Options {
  /** Whether to write ordinary parameters, and not what the compiler makes of private ones. */
  plain?: boolean;
}

export interface Ejected {
  /** The same text if there is nothing to rewrite. */
  text: string;
  /** About what looks like a private parameter and stays. */
  note?: string;
  /** Where ordinary parameters may behave differently. Each starts with its line and column. */
  differences?: string[];
}

/** Throws for a script that has private parameters, or seems to, and cannot be rewritten. */
export function ejectText(file: string, text: string, options: EjectOptions, isNamed: boolean): Ejected {
  const found = kindOf(file, text);
  try {
    if (found.kind === "script") return rewriteScript(text, { filename: found.as }, options);
    if (found.kind === "markup") return rewriteMarkup(text, found.as, options);
  } catch (error) {
    // The error names the file as Babel was told of it.
    if (error instanceof Error && "as" in found) error.message = error.message.replace(found.as, () => file);
    throw error;
  }
  const rewritten = found.kind === "unknown" || isNamed ? rewriteIfScript(text, file, options) : undefined;
  return rewritten ?? { text, note: noteOn(text, "is not a script") };
}

function lineOf(text: string, index: number): number {
  return new Lines(text).positionOf(index).line + 1;
}

function noteOn(text: string, why: string, subject = "the file"): string | undefined {
  const index = findInOtherText(text);
  if (index === undefined) return undefined;
  return `Line ${lineOf(text, index)} seems to have a private parameter. It stays, as ${subject} ${why}.`;
}

/** The error that ends a parse. One that the parser gets past hides no private parameter. */
function syntaxErrorOf(text: string, { types, jsx, sourceType }: Dialect): HostError | undefined {
  const plugins: ParserPlugin[] = ["decorators-legacy", "decoratorAutoAccessors"];
  if (types) plugins.push(types);
  if (jsx) plugins.push("jsx");
  try {
    parse(text, { plugins, sourceType, errorRecovery: true });
    return undefined;
  } catch (error) {
    if (isHostError(error)) return error;
    throw error;
  }
}

/** `null` for a text without private parameters. For a component's script, `around` is the rest of the file. */
function rewriteAsAsked(
  text: string,
  source: Source,
  { plain, ...options }: EjectOptions,
  around?: string,
): Ejected | null {
  if (plain) return rewritePlainly(text, source, around);
  const rewritten = rewrite(text, source, options);
  return rewritten === null ? null : { text: rewritten };
}

function rewriteScript(text: string, source: Source, options: EjectOptions, around?: string): Ejected {
  const rewritten = rewriteAsAsked(text, source, options, around);
  if (rewritten !== null) return rewritten;
  // In an encoding that was not recognised, zeros stand between the letters.
  const letters = text.replaceAll("\0", "");
  const index = findInBrokenScript(letters);
  const dialect = dialectOf(text, source);
  const error = index === undefined || readSource(text, dialect, false) ? undefined : syntaxErrorOf(text, dialect);
  if (!error) return { text };

  let remedy = "Mend the file, or move it away.";
  if (letters.length < text.length / 2) remedy = "Save it as UTF-8.";
  else if (!dialect.types && (syntaxErrorOf(text, { ...dialect, types: "flow" })?.pos ?? Infinity) > error.pos) {
    remedy = "If its types are Flow's, add a `// @flow` comment.";
  }
  throw new Error(
    `Line ${lineOf(letters, index!)} seems to have a private parameter, but the file cannot be parsed: ` +
      `${error.message}\n${remedy}`,
  );
}

/** `undefined` unless the whole text is a valid script that has private parameters. */
function rewriteIfScript(text: string, filename: string, options: EjectOptions): Ejected | undefined {
  if (findInBrokenScript(text) === undefined) return undefined;
  for (const language of ["js", "ts", "tsx"] as const) {
    try {
      const rewritten = rewriteAsAsked(text, { filename, language }, options);
      if (rewritten !== null) return rewritten;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
    }
  }
  return undefined;
}

/** A page's tags may be in capitals, and Babel in a browser compiles `text/babel`. No offset moves. */
function withPlainScriptTags(page: string): string {
  return page.replace(/<\/?script\b[^<>]*/gi, (tag) =>
    tag.toLowerCase().replace(/text\/(?:babel|jsx)/, (type) => "module".padEnd(type.length)),
  );
}

function rewriteMarkup(text: string, filename: string, options: EjectOptions): Ejected {
  const scripts = scriptsOf(filename.endsWith(".html") ? withPlainScriptTags(text) : text, filename);
  let [result, markup] = [text, text];
  const differences: string[] = [];
  // From the last, so that the offsets of the others hold.
  for (const script of scripts.toReversed()) {
    const { start, end, language, sourceType } = script;
    markup = markup.slice(0, start) + text.slice(start, end).replace(/.+/g, "") + markup.slice(end);
    const alone = inPlace(text, script);
    const around = result.slice(0, start) + result.slice(end);
    const ejected = rewriteScript(alone, { filename, language, sourceType }, options, around);
    const rewritten = ejected.text;
    differences.unshift(...(ejected.differences ?? []));
    const padding = alone.slice(0, start);
    const code = rewritten.startsWith(padding) ? rewritten.slice(start) : /\r?\n|$/.exec(text)![0] + rewritten;
    result = result.slice(0, start) + code + result.slice(end);
  }
  return { text: result, differences, note: noteOn(markup, "is outside the scripts", "it") };
}
