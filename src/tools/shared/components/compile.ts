import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { mayUseSyntax } from "../../../syntax/screen";
import { LINE_BREAK } from "../../../util/patterns";
import { compile, type CompileOptions, type SourceMap } from "../../compile";
import { Lines } from "../lines";
import { inPlace, scriptsOf } from "./scripts";

/** A text and its source map, built by adding one piece after another. */
class Output {
  code = "";
  readonly mappings: SourceMapSegment[][] = [[]];
  private column = 0;

  /**
   * `segmentsOf` gives the map's segments for each line of `text`, with columns that count from where that line starts
   * in `text`.
   */
  add(text: string, segmentsOf: (line: string, index: number) => number[][]): void {
    this.code += text;
    text.split(LINE_BREAK).forEach((line, index) => {
      if (index > 0) {
        this.mappings.push([]);
        this.column = 0;
      }
      for (const [column, ...origin] of segmentsOf(line, index)) {
        this.mappings.at(-1)!.push([this.column + column, ...origin] as SourceMapSegment);
      }
      this.column += line.length;
    });
  }
}

/** Compiles the scripts of a file of markup. The markup keeps its text and, as a rule, its lines. */
export function compileComponent(text: string, options: CompileOptions): { code: string; map: SourceMap } | null {
  const scripts = scriptsOf(text, options.filename).filter(({ start, end }) => mayUseSyntax(text.slice(start, end)));
  if (scripts.length === 0) return null;
  const lines = new Lines(text);
  const output = new Output();
  let done = 0;
  const copyUpTo = (end: number): void => {
    const from = lines.positionOf(done);
    output.add(text.slice(done, end), (line, index) =>
      Array.from(line.matchAll(/[\w$]+|\S/g), ({ index: column }) => {
        return [column, 0, from.line + index, index === 0 ? from.character + column : column];
      }),
    );
  };

  for (const script of scripts) {
    const { start, end, language, sourceType } = script;
    const compiled = compile(inPlace(text, script), { ...options, language, sourceType });
    if (!compiled) continue;
    copyUpTo(start);
    // The white space that stands for the markup before the script comes through as it is.
    const { line: first, character: indent } = lines.positionOf(start);
    const segments = decode(compiled.map.mappings);
    output.add(compiled.code.slice(start), (_, index) =>
      (segments[first + index] ?? []).map(([column, ...origin]) => [
        index ? column : column - indent,
        ...origin.slice(0, 3),
      ]),
    );
    done = end;
  }
  if (done === 0) return null;
  copyUpTo(text.length);
  const mappings = encode(output.mappings);
  return {
    code: output.code,
    map: { version: 3, sources: [options.filename], sourcesContent: [text], names: [], mappings },
  };
}
