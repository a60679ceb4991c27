import type { BabelFileResult, PluginItem } from "@babel/core";
import { transform } from "@babel/standalone";
import privateParams from "../../../src";
import { PrivateParamError } from "../../../src/messages/errors";
import { hasJsx, hasTypes, type Program } from "../program";
import { type CallMark, failure, type Problem, type Result, type Span } from "./result";

type Position = privateParams.SourceRange["start"];
type SpanOf = (range: privateParams.SourceRange) => Span;
type BabelError = Error & { reasonCode?: string; loc?: Position; missingPlugin?: string[] };

onmessage = ({ data }: MessageEvent<Program>) => postMessage(compile(data));

function compile(program: Program): Result {
  const spanOf = spansIn(program.source);
  try {
    const { code, ast, metadata } = runBabel(program);
    const found = metadata as unknown as privateParams.PrivateParamsMetadata;
    const { lostArguments } = program.options;
    const severity = lostArguments === "error" ? "error" : "warning";
    const lost = lostArguments === "ignore" ? [] : found.privateParamsWarnings;
    return {
      code: severity === "error" && lost.length > 0 ? null : code!,
      problems: lost.map(({ loc, ...text }) => ({ ...text, severity, span: loc ? spanOf(loc) : undefined })),
      calls: found.privateParams.flatMap(({ selfCalls }) => selfCalls.flatMap((call) => markOf(call, spanOf))),
      imports: ast!.program.body.flatMap((node) => ("source" in node && node.source ? [node.source.value] : [])),
    };
  } catch (error) {
    return failure(describeError(error as BabelError, spanOf));
  }
}

function runBabel({ source, language, options }: Program): BabelFileResult {
  const presets: PluginItem[] = [];
  if (hasTypes(language)) presets.push("typescript");
  if (hasJsx(language)) presets.push(["react", { runtime: "classic", pure: false }]);
  return transform(source, {
    filename: `input.${language}`,
    plugins: [
      // The metadata lists every lost argument with its whole range, which neither the console nor an error does.
      [privateParams, { ...options, lostArguments: "ignore" }],
      ["proposal-decorators", { version: "2023-11" }],
    ],
    presets,
    ast: true,
    compact: false,
    highlightCode: false,
  });
}

function markOf({ loc, kind, loop }: privateParams.SelfCallInfo, spanOf: SpanOf): CallMark[] {
  if (!loc) return [];
  return [{ ...spanOf(loc), kind: kind === "offer" ? "offer" : loop ? "loop" : "call" }];
}

function describeError(error: BabelError, spanOf: SpanOf): Omit<Problem, "severity"> {
  // The editor shows the place, so the file name, position and code frame go.
  let message = error.message.split("\n")[0].replace(/^\/?input\.\w+: | \(\d+:\d+\):?$/g, "");
  if (error.missingPlugin?.includes("jsx")) message = "To write JSX, choose JSX or TSX as the language.";
  const range =
    error instanceof PrivateParamError ? error.diagnostic.node.loc : error.loc && { start: error.loc, end: error.loc };
  return { message, reasonCode: error.reasonCode, span: range ? spanOf(range) : undefined };
}

/** Counts lines as Babel does, which knows two more line ends than the editor. */
function spansIn(source: string): SpanOf {
  const starts = [0, ...Array.from(source.matchAll(/[\n\u2028\u2029]/g), ({ index }) => index + 1)];
  const offsetOf = ({ line, column }: Position): number => starts[line - 1] + column;
  return ({ start, end }) => ({ from: offsetOf(start), to: offsetOf(end) });
}
