import type ts from "typescript";
import { toDiagnostics } from "../../diagnostics";
import { createSecondProgram } from "../../second-program";
import { WARNING_CODE } from "../../view/view";
import { correctDeclarations, isDeclarationOutput } from "../declaration-map";
import { remapScript } from "../source-maps";
import type { Project } from "./project";

/** `EmitOnly.Js`, which the public types spell as a boolean that can only ask for declarations. */
const ONLY_JAVASCRIPT = 0 as unknown as boolean;

/**
 * tsc decides what to write and when. Where an output comes from a view, this changes its text: declarations are
 * kept, and JavaScript is taken from a second program, of compiled sources.
 */
export function correctOutputs(project: Project, warn: ts.DiagnosticReporter): void {
  const { program, viewOf } = project;
  const { emit } = program;
  const { writeFile } = program as ts.Program & { writeFile: ts.WriteFileCallback };
  const javaScript = new JavaScriptEmitter(project, warn);

  program.emit = (file, write = writeFile, ...rest) => {
    const withheld = new Set<string>();
    const reasons: ts.Diagnostic[] = [];
    const writeCorrected: ts.WriteFileCallback = (fileName, text, byteOrderMark, onError, inputs = [], data) => {
      const viewed = inputs.filter((input) => viewOf(input.fileName));
      const correct = isDeclarationOutput(fileName)
        ? () =>
            correctDeclarations(
              fileName,
              text,
              inputs.map((input) => input.fileName),
              viewOf,
            )
        : () => javaScript.textOf(fileName, inputs);
      const corrected = viewed.length === 0 ? text : correct();
      if (corrected !== undefined) return write(fileName, corrected, byteOrderMark, onError, inputs, data);
      withheld.add(fileName);
      // tsc does not ask for these under `noCheck`, or once any file has a syntax error.
      reasons.push(...viewed.flatMap((input) => project.problemsOf(input)));
    };
    const result = emit(file, writeCorrected, ...rest);
    if (withheld.size === 0) return result;
    return {
      ...result,
      emitSkipped: true,
      diagnostics: [...result.diagnostics, ...reasons],
      emittedFiles: result.emittedFiles?.filter((name) => !withheld.has(name)),
    };
  };
}

class JavaScriptEmitter {
  private secondProgram: ts.Program | undefined;
  private readonly outputs = new Map<string, string>();

  constructor(
    private readonly project: Project,
    private readonly warn: ts.DiagnosticReporter,
  ) {}

  /** A script or its map. `undefined` if one of its inputs does not compile. */
  textOf(fileName: string, inputs: readonly ts.SourceFile[]): string | undefined {
    if (!this.outputs.has(fileName)) this.emit(inputs);
    return this.outputs.get(fileName);
  }

  private emit(inputs: readonly ts.SourceFile[]): void {
    const { project } = this;
    const compiled = inputs.map(({ fileName }) => project.compiled(fileName));
    if (compiled.some((each) => each && each.code === undefined)) return;
    inputs.forEach((input, index) =>
      toDiagnostics(compiled[index]?.warnings ?? [], input, WARNING_CODE).forEach(this.warn),
    );

    // The first program has been checked, and has decided that there is to be output.
    const overrides = { noCheck: true, noEmitOnError: false };
    const textOf = ({ fileName }: ts.SourceFile) => project.compiled(fileName)?.code;
    this.secondProgram ??= createSecondProgram(project.compiler, project.program, project.host, textOf, overrides);
    const names = inputs.map((input) => input.fileName);
    const keep: ts.WriteFileCallback = (fileName, text) =>
      this.outputs.set(
        fileName,
        remapScript(fileName, text, names, (name) => project.compiled(name)?.origin),
      );
    this.secondProgram.emit(this.secondProgram.getSourceFile(names[0]), keep, undefined, ONLY_JAVASCRIPT);
  }
}
