import type { NativeApi, NativeDiagnostic } from "./api";
import { check } from "./check";
import { ERROR } from "./diagnostics";
import { emit } from "./emit";
import type { Project } from "./projects";
import { statusLine } from "./report";
import { type OnAccess, Sources } from "./sources";
import { printedPath } from "./system";

export interface RunSettings {
  pretty?: boolean;
  verbose?: boolean;
  stopsOnErrors?: boolean;
  /** Whether an output that has not changed is left as it is, as in an incremental build. */
  keepsUnchanged?: boolean;
}

const [SUCCESS, OUTPUTS_SKIPPED, OUTPUTS_GENERATED] = [0, 1, 2];

/** One pass of TypeScript 7 over some projects, with what tsc would print. */
export class Compilation extends Sources {
  readonly errors: NativeDiagnostic[] = [];

  constructor(
    private readonly printer: NativeApi,
    onAccess?: OnAccess,
  ) {
    super(printer, onAccess);
  }

  /** Returns tsc's exit status. */
  compileAll(projects: Project[], settings: RunSettings): number {
    let status = SUCCESS;
    for (const project of projects) {
      if (settings.verbose) {
        const name = printedPath(project.options.configFilePath!);
        process.stdout.write(statusLine(`Building project '${name}'...`, settings.pretty));
      }
      status = Math.max(status, this.compile(project, settings));
      this.closeSecondPrograms();
      if (settings.stopsOnErrors && status !== SUCCESS) break;
    }
    return status;
  }

  private compile(project: Project, { pretty, keepsUnchanged = false }: RunSettings): number {
    const { options } = project;
    const program = this.createProgram(project);
    const found = check(this, project, program);
    const wantsOutput = !options.noEmit && !options.listFilesOnly;
    const isBlocked = options.listFilesOnly || (wantsOutput && options.noEmitOnError && found.length > 0);
    const emitted = wantsOutput && !isBlocked ? emit(this, project, program, keepsUnchanged) : undefined;

    const { sortAndDeduplicateDiagnostics, formatDiagnostics, formatDiagnosticsWithColorAndContext } = this.printer;
    const diagnostics = sortAndDeduplicateDiagnostics([...found, ...(emitted?.errors ?? [])]);
    const texts = (options.quiet ? [] : [...(emitted?.warnings ?? []), ...diagnostics]).map((each) =>
      pretty
        ? `${formatDiagnosticsWithColorAndContext([each], this.session)}\n`
        : formatDiagnostics([each], this.session),
    );
    if (options.listEmittedFiles) texts.push(...(emitted?.written ?? []).map((name) => `TSFILE: ${name}\n`));
    if (options.listFiles || options.listFilesOnly)
      texts.push(...program.getSourceFileNames().map((name) => `${name}\n`));
    process.stdout.write(texts.join(""));
    this.errors.push(...diagnostics.filter(({ category }) => category === ERROR));
    if (diagnostics.length === 0) return SUCCESS;
    return isBlocked || emitted?.isSkipped ? OUTPUTS_SKIPPED : OUTPUTS_GENERATED;
  }
}
