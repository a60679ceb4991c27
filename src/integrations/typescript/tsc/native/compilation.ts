import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Lines } from "../../../lines";
import type { Range } from "../../view/position-map";
import { PROBLEM_CODE, type View } from "../../view/view";
import { isDeclarationMap, remapDeclarations } from "../declaration-map";
import type {
  NativeApi,
  NativeConfig,
  NativeDiagnostic,
  NativeOptions,
  NativeProgram,
  NativeSession,
} from "./api";
import { findConfigFile, readView } from "./host";
import { Refusal } from "../refusal";

export type Access = "file" | "folder" | "output";

const ERROR = 1;
const [SUCCESS, OUTPUTS_SKIPPED, OUTPUTS_GENERATED] = [0, 1, 2];

/** One pass of TypeScript 7 over the files as they are now, in the steps that tsc takes. */
export class Compilation {
  readonly session: NativeSession;
  readonly errors: NativeDiagnostic[] = [];
  private readonly views = new Map<string, View | undefined>();

  constructor(
    private readonly api: NativeApi,
    private readonly onAccess: (name: string, kind: Access) => void = () => {},
  ) {
    const { useOS } = api.serverFS;
    const untouched = ["directoryExists", "fileExists", "realpath", "stat", "writeFile", "removeFile"];
    const fs = {
      ...Object.fromEntries(untouched.map((name) => [name, useOS])),
      getAccessibleEntries: (folder: string) => (onAccess(folder, "folder"), useOS),
      readFile: (fileName: string) => {
        onAccess(fileName, "file");
        if (!this.views.has(fileName)) this.views.set(fileName, readView(fileName));
        return this.views.get(fileName)?.text ?? useOS;
      },
    };
    this.session = new api.API({ cwd: process.cwd(), fs });
  }

  /** Prints the errors, and returns tsc's exit status. */
  compileAll(projects: NativeConfig[], pretty: boolean, stopsOnErrors: boolean): number {
    let status = SUCCESS;
    for (const project of projects) {
      status = Math.max(status, this.compile(project, pretty));
      if (stopsOnErrors && status !== SUCCESS) break;
    }
    return status;
  }

  private compile({ fileNames, options, projectReferences, errors }: NativeConfig, pretty: boolean): number {
    const more = { projectReferences, configFileParsingDiagnostics: errors };
    // Errors in scaffolding must not stop the emit, so `noEmitOnError` is decided here.
    const program = this.session.createProgram(fileNames, { ...options, noEmitOnError: false }, more);
    const found = this.check(program, options, this.filesOf(projectReferences));
    const emits = !options.noEmit && !options.listFilesOnly;
    let isSkipped = options.listFilesOnly || (emits && options.noEmitOnError && found.length > 0);
    const written: string[] = [];
    if (emits && !isSkipped) {
      const { emitSkipped, diagnostics, outputFiles } = program.emitToString();
      found.push(...diagnostics.map((diagnostic) => this.toSource(diagnostic)));
      isSkipped = emitSkipped;
      for (const [fileName, { text, sourceFileName }] of outputFiles) {
        if (this.viewOf(sourceFileName)?.spoils(text)) continue;
        this.write(fileName, text, sourceFileName);
        written.push(fileName);
      }
    }

    const diagnostics = this.api.sortAndDeduplicateDiagnostics(found);
    const { formatDiagnostics, formatDiagnosticsWithColorAndContext: formatPretty } = this.api;
    const texts = diagnostics.map((each) =>
      pretty ? `${formatPretty([each], this.session)}\n` : formatDiagnostics([each], this.session),
    );
    if (options.listEmittedFiles) texts.push(...written.map((name) => `TSFILE: ${name}\n`));
    if (options.listFiles || options.listFilesOnly)
      texts.push(...program.getSourceFileNames().map((name) => `${name}\n`));
    process.stdout.write(texts.join(""));
    this.errors.push(...diagnostics.filter(({ category }) => category === ERROR));
    if (diagnostics.length === 0) return SUCCESS;
    return isSkipped ? OUTPUTS_SKIPPED : OUTPUTS_GENERATED;
  }

  /** The sources of referenced projects, which the API reads where tsc would read their declarations. */
  private filesOf(references: NativeConfig["projectReferences"] = [], seen = new Set<string>()): string[] {
    return references.flatMap((reference) => {
      const file = findConfigFile(reference.path);
      if (!file || seen.has(file)) return [];
      const { fileNames, projectReferences } = this.session.parseConfigFile(file);
      return [...fileNames, ...this.filesOf(projectReferences, seen.add(file))];
    });
  }

  /** Each step runs only if those before it found nothing. Errors in `referenced` files are their own project's. */
  private check(program: NativeProgram, options: NativeOptions, referenced: string[]): NativeDiagnostic[] {
    const others = new Set<string | undefined>(referenced);
    const isOwn = ({ fileName }: NativeDiagnostic): boolean => !others.has(fileName);
    const inSource = (diagnostics: readonly NativeDiagnostic[]) => diagnostics.map((each) => this.toSource(each));
    const declares = options.declaration || options.composite;
    const steps = [
      () => inSource(program.getSyntacticDiagnostics()),
      () => inSource([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
      () => [
        ...inSource(program.getSemanticDiagnostics().filter((each) => this.isWorthReporting(each))),
        ...this.problems(program),
      ],
      () =>
        declares && (options.noEmit || options.noEmitOnError) ? inSource(program.getDeclarationDiagnostics()) : [],
    ];
    let found: NativeDiagnostic[] = [];
    for (const step of options.listFilesOnly ? steps.slice(0, 1) : steps)
      if (found.length === 0) found = step().filter(isOwn);
    return [...program.getConfigFileParsingDiagnostics(), ...found];
  }

  private viewOf(fileName: string | undefined): View | undefined {
    return fileName === undefined ? undefined : this.views.get(fileName);
  }

  private isWorthReporting({ fileName, pos, end }: NativeDiagnostic): boolean {
    return this.viewOf(fileName)?.isWorthReporting({ start: pos, end }) ?? true;
  }

  private problems(program: NativeProgram): NativeDiagnostic[] {
    return program.getSourceFileNames().flatMap((fileName) => {
      const view = this.viewOf(fileName);
      return (view?.problems(false) ?? []).map((problem) => {
        return { fileName, ...place(view!, problem), code: PROBLEM_CODE, category: ERROR, text: problem.message };
      });
    });
  }

  private toSource(diagnostic: NativeDiagnostic): NativeDiagnostic {
    const relatedInformation = diagnostic.relatedInformation?.map((each) => this.toSource(each));
    const view = this.viewOf(diagnostic.fileName);
    if (!view) return { ...diagnostic, relatedInformation };
    const restore = (each: NativeDiagnostic): NativeDiagnostic => ({
      ...each,
      text: view.names.restore(each.text),
      messageChain: each.messageChain?.map(restore),
    });
    const range = view.locate({ start: diagnostic.pos, end: diagnostic.end });
    return { ...restore(diagnostic), ...place(view, range), relatedInformation };
  }

  private write(fileName: string, text: string, input: string | undefined): void {
    const inputs = input === undefined ? [] : [input];
    this.onAccess(fileName, "output");
    try {
      mkdirSync(path.dirname(fileName), { recursive: true });
      writeFileSync(
        fileName,
        isDeclarationMap(fileName) ? remapDeclarations(text, inputs, (name) => this.viewOf(name)) : text,
      );
    } catch (error) {
      throw new Refusal(`Could not write file '${fileName}': ${(error as Error).message}.`);
    }
  }
}

/** The fields from which TypeScript prints a position and a code frame. */
function place(view: View, { start, end }: Range) {
  const lines = new Lines(view.source);
  const [startPosition, endPosition] = [lines.positionOf(start), lines.positionOf(end)];
  const all = Array.from(
    { length: endPosition.line - startPosition.line + 1 },
    (_, index) => startPosition.line + index,
  );
  const shown = all.length > 4 ? [...all.slice(0, 2), ...all.slice(-2)] : all;
  const sourceLines = shown.map((line) => ({ line, text: lines.textOf(line) }));
  return { pos: start, end, startPosition, endPosition, sourceLines };
}
