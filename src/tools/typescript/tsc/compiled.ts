import { LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Options } from "../../../options";
import { compile, CompileError, type CompileResult, type Warning } from "../../compile";
import type { Problem, View } from "../view/view";
import type { Origin } from "./source-maps";

export const PLUGIN_NAME = "babel-plugin-private-params/typescript";

/** The compiler's options: whatever else is on our entry in `compilerOptions.plugins`. */
export function optionsIn(plugins: unknown): Options {
  const entry = Array.isArray(plugins) && plugins.find((each) => each?.name === PLUGIN_NAME);
  return Object.fromEntries(Object.entries(entry || {}).filter(([key]) => key !== "name"));
}

/** Whether a run needs the compiler: for JavaScript, or for the errors that its options may add. */
export function needsCompiler(project: { noEmit?: boolean; emitDeclarationOnly?: boolean }, options: Options): boolean {
  return !(project.noEmit || project.emitDeclarationOnly) || Object.keys(options).length > 0;
}

/** A source after our compiler, with its types still in place. TypeScript emits JavaScript from this text. */
export class Compiled {
  private static readonly latest = new WeakMap<View, Compiled>();
  /** Missing if the compiler refused the source. */
  readonly code: string | undefined;
  readonly warnings: Problem[] = [];
  private readonly result: CompileResult | null = null;
  private readonly failure: Problem = { start: 0, end: 0, message: "Babel cannot parse this file." };
  private map: TraceMap | undefined;

  static of(fileName: string, view: View, options: Options): Compiled {
    const known = Compiled.latest.get(view);
    if (known && JSON.stringify(known.options) === JSON.stringify(options)) return known;
    const compiled = new Compiled(fileName, view, options);
    Compiled.latest.set(view, compiled);
    return compiled;
  }

  private constructor(
    filename: string,
    private readonly view: View,
    private readonly options: Options,
  ) {
    try {
      const onWarning = (warning: Warning): number => this.warnings.push(this.toProblem(warning));
      this.result = compile(view.source, { ...options, filename, onWarning });
    } catch (error) {
      // A wrong option or a missing Babel is an error like any other, and must not end a watch.
      this.failure =
        error instanceof CompileError
          ? this.toProblem({ ...error, message: error.reason })
          : { start: 0, end: 0, message: (error as Error).message };
    }
    this.code = this.result?.code;
  }

  /** The view's errors, or else the one that only the compiler finds. */
  problems(hasSyntaxErrors: boolean): Problem[] {
    const known = this.view.problems(hasSyntaxErrors);
    return this.code !== undefined || hasSyntaxErrors || known.length > 0 ? known : [this.failure];
  }

  get origin(): Origin {
    const map = (this.map ??= new TraceMap(this.result!.map));
    return {
      source: this.view.source,
      trace(line, column) {
        const needle = { line: line + 1, column };
        let found = originalPositionFor(map, needle);
        if (found.line === null) found = originalPositionFor(map, { ...needle, bias: LEAST_UPPER_BOUND });
        return found.line === null ? undefined : { line: found.line - 1, character: found.column };
      },
    };
  }

  private toProblem({ reasonCode, message, loc }: Warning & { loc: { end?: Warning["loc"] } }): Problem {
    const start = this.view.sourceLines.offsetOf(loc.line - 1, loc.column);
    return {
      start,
      end: loc.end
        ? this.view.sourceLines.offsetOf(loc.end.line - 1, loc.end.column)
        : Math.min(start + 1, this.view.source.length),
      message: `${reasonCode}: ${message}`,
    };
  }
}
