import type ts from "typescript";
import type { Options } from "../../../../options";
import { problemsOf } from "../../diagnostics";
import type { View } from "../../view/view";
import { Compiled, needsCompiler, optionsIn } from "../compiled";
import type { ClassicCompiler } from "./loader";

/** One of tsc's programs, and the sources behind it. */
export class Project {
  readonly options: Options;

  constructor(
    readonly compiler: ClassicCompiler,
    readonly program: ts.Program,
    readonly host: ts.CompilerHost,
    readonly viewOf: (fileName: string) => View | undefined,
  ) {
    this.options = optionsIn(program.getCompilerOptions().plugins);
  }

  compiled(fileName: string): Compiled | undefined {
    const view = this.viewOf(fileName);
    return view && Compiled.of(fileName, view, this.options);
  }

  /** The plugin's own errors in a file. */
  problemsOf(file: ts.SourceFile): ts.Diagnostic[] {
    const { program, options } = this;
    const { fileName } = file;
    const checked = needsCompiler(program.getCompilerOptions(), options)
      ? this.compiled(fileName)
      : this.viewOf(fileName);
    return checked ? problemsOf(checked, file, program.getSyntacticDiagnostics(file).length > 0) : [];
  }
}
