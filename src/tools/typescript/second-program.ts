import type ts from "typescript";

/** Both tsc's script and the `typescript` module have these. */
export type ProgramFactory = Pick<typeof ts, "createSourceFile" | "forEachChild"> & {
  createProgram(options: ts.CreateProgramOptions): ts.Program;
};

/** What is taken from the first program's host. The rest of it keeps caches that belong to that program. */
const BORROWED = [
  "directoryExists",
  "fileExists",
  "getCurrentDirectory",
  "getDefaultLibFileName",
  "getDefaultLibLocation",
  "getDirectories",
  "getNewLine",
  "readFile",
  "realpath",
  "useCaseSensitiveFileNames",
  "useSourceOfProjectReferenceRedirect",
];

const replaced = new WeakSet<ts.SourceFile>();

/** Whether a file is one whose text a second program has replaced. Positions in it are not those of any view. */
export const isReplaced = (file: ts.SourceFile): boolean => replaced.has(file);

/** A second program with other texts for some files. It shares the rest, already parsed, with the first. */
export function createSecondProgram(
  factory: ProgramFactory,
  program: ts.Program,
  firstHost: ts.CompilerHost | ts.LanguageServiceHost,
  textOf: (file: ts.SourceFile) => string | undefined,
  overrides?: ts.CompilerOptions,
): ts.Program {
  const methods = firstHost as unknown as Record<string, (() => unknown) | undefined>;
  const borrowed = Object.fromEntries(BORROWED.map((name) => [name, methods[name]?.bind(firstHost)]));
  const referenced = commandLinesOf(program.getResolvedProjectReferences());
  const own: Partial<ts.CompilerHost> = {
    getCanonicalFileName: (name) => (firstHost.useCaseSensitiveFileNames?.() ? name : name.toLowerCase()),
    getParsedCommandLine: (name) => referenced.get(name),
    getSourceFile(name, settings) {
      const found = program.getSourceFile(name);
      // Where a package is installed twice, a program holds a redirect to the first copy, which a host must not return.
      const file = (found as { redirectInfo?: { unredirected: ts.SourceFile } })?.redirectInfo?.unredirected ?? found;
      const text = file && textOf(file);
      if (text === undefined) return file;
      const replacement = factory.createSourceFile(name, text, settings);
      replaced.add(replacement);
      return replacement;
    },
  };
  const options = program.getCompilerOptions();
  return factory.createProgram({
    rootNames: program.getRootFileNames(),
    // `configFile` is not enumerable.
    options: { ...options, configFile: options.configFile, ...overrides },
    projectReferences: program.getProjectReferences(),
    host: { ...borrowed, ...own } as ts.CompilerHost,
    oldProgram: program,
  });
}

function commandLinesOf(
  references: ts.ResolvedProjectReference["references"],
  found = new Map<string, ts.ParsedCommandLine>(),
): Map<string, ts.ParsedCommandLine> {
  for (const each of references ?? []) {
    if (each && !found.has(each.sourceFile.fileName))
      commandLinesOf(each.references, found.set(each.sourceFile.fileName, each.commandLine));
  }
  return found;
}
