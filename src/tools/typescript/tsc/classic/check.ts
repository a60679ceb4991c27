import type ts from "typescript";
import { viewChecker } from "../../offer-host";
import type { Project } from "./project";

type DiagnosticsOf = (file?: ts.SourceFile, ...rest: never[]) => readonly ts.Diagnostic[];

/** Drops errors in scaffolding and adds the plugin's own, before tsc counts them or decides whether to emit. */
export function correctDiagnostics(project: Project): void {
  const { compiler, program, host, viewOf } = project;
  // The builders behind --incremental, --build and --watch use the second, which is not in the public types.
  const methods = program as unknown as Record<"getSemanticDiagnostics" | "getBindAndCheckDiagnostics", DiagnosticsOf>;
  for (const name of ["getSemanticDiagnostics", "getBindAndCheckDiagnostics"] as const) {
    const original = methods[name];
    const checked = viewChecker(compiler, program, host, viewOf, original);
    methods[name] = (only, ...rest) =>
      (only ? [only] : program.getSourceFiles()).flatMap((file) =>
        viewOf(file.fileName) ? [...checked(file), ...project.problemsOf(file)] : original(file, ...rest),
      );
  }
}

/**
 * An incremental build checks a file again when its version, or the declarations that it uses, change. Neither reflects
 * our compiler's options or the protected parameters of other files, so a hash of those is added to the version.
 */
export function extendVersions({ compiler, program, options, viewOf }: Project): void {
  const files = program.getSourceFiles().flatMap((file) => {
    const view = viewOf(file.fileName);
    return view ? { file: file as { version?: string }, view } : [];
  });
  const hash = compiler.sys.createHash!;
  const settings = Object.keys(options).length > 0 ? JSON.stringify(options) : "";
  const shared = files.flatMap(({ view }) => (view.hasProtected ? view.source : []));
  const [ofSettings, ofBoth] = [settings && hash(settings), hash(settings + shared.join())];
  for (const { file, view } of files) {
    const more = view.offers.length > 0 ? ofBoth : ofSettings;
    // A watch keeps its files from one program to the next.
    file.version &&= file.version.split("+")[0] + (more && `+${more}`);
  }
}
