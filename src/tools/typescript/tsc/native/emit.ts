import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { WARNING_CODE } from "../../view/view";
import { Compiled } from "../compiled";
import { correctDeclarations, isDeclarationOutput } from "../declaration-map";
import { Refusal } from "../refusal";
import { remapScript } from "../source-maps";
import type { NativeDiagnostic, NativeProgram } from "./api";
import { toDiagnostics, toSource } from "./diagnostics";
import type { Project } from "./projects";
import type { Sources } from "./sources";

export interface Emitted {
  isSkipped: boolean;
  errors: NativeDiagnostic[];
  warnings: NativeDiagnostic[];
  written: string[];
}

/** Writes a project's outputs. For a file with a view, JavaScript comes from a second program, of compiled sources. */
export function emit(sources: Sources, project: Project, program: NativeProgram, keepsUnchanged: boolean): Emitted {
  const { emitSkipped, diagnostics, outputFiles } = program.emitToString();
  const errors = diagnostics.map((each) => toSource(sources, each));
  const result: Emitted = { isSkipped: emitSkipped, errors, warnings: [], written: [] };

  const compiled = new Map<string, Compiled>();
  for (const [fileName, { sourceFileName: input }] of outputFiles) {
    const view = sources.viewOf(input);
    if (view && !isDeclarationOutput(fileName)) compiled.set(input!, Compiled.of(input!, view, project.pluginOptions));
  }
  const texts = new Map<string, string>();
  for (const [input, { code, warnings }] of compiled) {
    if (code !== undefined) texts.set(input, code);
    result.warnings.push(...toDiagnostics(warnings, input, sources.viewOf(input)!, WARNING_CODE));
  }
  const scripts =
    texts.size > 0 ? sources.createProgram(project, texts).getJavaScriptEmit([...texts.keys()]) : undefined;

  const correct = (fileName: string, text: string, input: string): string | undefined => {
    const view = sources.viewOf(input);
    if (!view) return text;
    if (isDeclarationOutput(fileName)) return correctDeclarations(fileName, text, [input], () => view);
    const script = scripts?.outputFiles.get(fileName);
    return script && remapScript(fileName, script.text, [input], () => compiled.get(input)!.origin);
  };
  for (const [fileName, { text, sourceFileName: input = "" }] of outputFiles) {
    const corrected = correct(fileName, text, input);
    if (corrected === undefined) {
      // The check does not reach these once any file has a syntax error.
      const view = sources.viewOf(input)!;
      const problems = (compiled.get(input) ?? view).problems(program.getSyntacticDiagnostics(input).length > 0);
      errors.push(...toDiagnostics(problems, input, view));
      result.isSkipped = true;
      continue;
    }
    sources.onAccess?.(fileName, "output");
    if (write(fileName, corrected, keepsUnchanged)) result.written.push(fileName);
  }

  // The API cannot update it, and a later run of the executable would trust it.
  const buildInfo = sources.session.getTsBuildInfoEmitOutputFilePath({ ...project.options, incremental: true });
  if (buildInfo) rmSync(buildInfo, { force: true });
  return result;
}

function write(fileName: string, text: string, keepsUnchanged: boolean): boolean {
  try {
    if (keepsUnchanged && existsSync(fileName) && readFileSync(fileName, "utf8") === text) return false;
    mkdirSync(path.dirname(fileName), { recursive: true });
    writeFileSync(fileName, text);
    return true;
  } catch (error) {
    throw new Refusal(`Could not write file '${fileName}': ${(error as Error).message}.`);
  }
}
