// A call that passes a private value was checked against the function itself. As an ordinary call, it is checked against
// its callee's type, which may be an interface that lacks the parameter.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type ts from "typescript";

export interface CheckerError {
  code: number;
  offset: number;
}

/** The text that a file will have. */
type Preview = (file: string, text: string) => string;

const programs = new Map<string, ts.Program>();

/**
 * What the project's own TypeScript will report in a file. `undefined` if it has none with an API, as with version 7.
 */
export function findTypeErrors(file: string, text: string, preview: Preview): CheckerError[] | undefined {
  const typescript = fs.existsSync(file) ? loadTypeScript(file) : undefined;
  if (!typescript) return undefined;
  const config = configAbove(typescript, file);
  if (!config && !/\.[cm]?tsx?$/.test(file) && !text.includes("@ts-check")) return [];
  const key = config?.options.configFilePath as string | undefined;
  const program = programs.get(key ?? file) ?? createProgram(typescript, file, config, preview);
  programs.set(key ?? file, program);
  const source = program.getSourceFile(file);
  // TypeScript reads a file without its byte order mark.
  const skipped = text.startsWith("\uFEFF") ? 1 : 0;
  if (source?.text !== text.slice(skipped)) return undefined;
  return program.getSemanticDiagnostics(source).map(({ code, start }) => ({ code, offset: (start ?? 0) + skipped }));
}

/** `init` installs TypeScript 6 under the second name, beside version 7. */
function loadTypeScript(file: string): typeof ts | undefined {
  for (const name of ["typescript", "typescript-6"]) {
    try {
      const found = createRequire(file)(name) as Partial<typeof ts>;
      if (found.createProgram) return found as typeof ts;
    } catch {
      // It is not installed.
    }
  }
  return undefined;
}

/** The nearest project that includes the file, itself or through its references. */
function configAbove(typescript: typeof ts, file: string): ts.ParsedCommandLine | undefined {
  const seen = new Set<string>();
  const search = (name: string): ts.ParsedCommandLine | undefined => {
    if (seen.has(name) || !fs.existsSync(name)) return undefined;
    seen.add(name);
    const host = { ...typescript.sys, onUnRecoverableConfigFileDiagnostic() {} };
    const config = typescript.getParsedCommandLineOfConfigFile(name, undefined, host);
    if (config?.fileNames.some((each) => path.resolve(each) === file)) return config;
    const references = config?.projectReferences ?? [];
    return references.map((each) => search(typescript.resolveProjectReferencePath(each))).find(Boolean);
  };
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    const config = search(path.join(folder, "tsconfig.json")) ?? search(path.join(folder, "jsconfig.json"));
    if (config || folder === path.dirname(folder)) return config;
  }
}

function createProgram(
  typescript: typeof ts,
  file: string,
  config: ts.ParsedCommandLine | undefined,
  preview: Preview,
): ts.Program {
  const { ScriptTarget, ModuleKind, JsxEmit } = typescript;
  const options = config?.options ?? {
    target: ScriptTarget.ESNext,
    module: ModuleKind.NodeNext,
    jsx: JsxEmit.Preserve,
    strict: true,
    allowJs: true,
    types: [],
  };
  const host = typescript.createCompilerHost(options);
  host.readFile = (name) => {
    const text = typescript.sys.readFile(name);
    return text && preview(name, text);
  };
  return typescript.createProgram({ rootNames: config?.fileNames ?? [file], options, host });
}
