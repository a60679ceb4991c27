// The part of TypeScript 7's API that the command uses. This package is built with TypeScript 6, which lacks it.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { LineAndCharacter } from "../../../shared/lines";
import type { DeclarationNode } from "../../offer-check";
import { Refusal } from "../refusal";

export interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  startPosition?: LineAndCharacter;
  endPosition?: LineAndCharacter;
  sourceLines?: { line: number; text: string }[];
  code: number;
  category: number;
  text: string;
  messageChain?: NativeDiagnostic[];
  relatedInformation?: NativeDiagnostic[];
}

export interface NativeOptions {
  configFilePath?: string;
  plugins?: { name: string }[];
  noEmit?: boolean;
  emitDeclarationOnly?: boolean;
  listFilesOnly?: boolean;
  incremental?: boolean;
  quiet?: boolean;
  project?: string;
  ignoreConfig?: boolean;
  declaration?: boolean;
  composite?: boolean;
  noEmitOnError?: boolean;
  listFiles?: boolean;
  listEmittedFiles?: boolean;
  pretty?: boolean;
  watch?: boolean;
  preserveWatchOutput?: boolean;
}

export interface NativeConfig {
  fileNames: string[];
  options: NativeOptions;
  projectReferences?: { path: string }[];
  raw?: Record<string, unknown>;
  errors: NativeDiagnostic[];
}

type Diagnostics = (fileName?: string) => readonly NativeDiagnostic[];

interface Outputs {
  emitSkipped: boolean;
  diagnostics: readonly NativeDiagnostic[];
  outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
}

interface NativeSymbol {
  name: string;
  flags: number;
  declarations: { resolve(): (DeclarationNode & { getSourceFile(): { fileName: string } }) | undefined }[];
}

export interface NativeProject {
  program: NativeProgram;
  checker: {
    getSymbolAtPosition(fileName: string, position: number): NativeSymbol | undefined;
    getAliasedSymbol(symbol: NativeSymbol): NativeSymbol;
  };
}

export interface NativeProgram {
  getSourceFileNames(): readonly string[];
  getConfigFileParsingDiagnostics: Diagnostics;
  getSyntacticDiagnostics: Diagnostics;
  getProgramDiagnostics: Diagnostics;
  getGlobalDiagnostics: Diagnostics;
  getSemanticDiagnostics: Diagnostics;
  getDeclarationDiagnostics: Diagnostics;
  getProject(): NativeProject;
  emitToString(): Outputs;
  getJavaScriptEmit(fileNames: string[]): Outputs;
}

export interface NativeSession {
  parseCommandLine(args: string[]): NativeConfig;
  parseConfigFile(fileName: string): NativeConfig;
  readConfigFile(fileName: string): {
    error?: NativeDiagnostic;
    config?: { extends?: string | string[]; compilerOptions?: { plugins?: unknown } };
  };
  getTsBuildInfoEmitOutputFilePath(options: NativeOptions): string | undefined;
  createSnapshot(params: { openProjects: string[] }): { getProjects(): NativeProject[] };
  parseJsonConfigFileContent(json: object, options: { configFileName: string }): NativeConfig;
  createProgram(
    rootFiles: string[],
    options: NativeOptions,
    more: Pick<NativeConfig, "projectReferences"> & { configFileParsingDiagnostics: NativeDiagnostic[] },
  ): NativeProgram;
  close(): void;
}

type Format = (diagnostics: readonly NativeDiagnostic[], host: NativeSession) => string;

export interface NativeApi {
  API: new (options: { cwd: string; fs?: Record<string, unknown> }) => NativeSession;
  formatDiagnostics: Format;
  formatDiagnosticsWithColorAndContext: Format;
  sortAndDeduplicateDiagnostics(diagnostics: readonly NativeDiagnostic[]): NativeDiagnostic[];
  serverFS: { useOS: symbol };
}

export const loadNativeApi = (folder: string) => importApi<NativeApi>(folder, ["typescript/sync", "typescript/fs"]);

/** The exports of some entry points of the TypeScript in `folder`, as one object. */
export async function importApi<Api>(folder: string, names: string[]): Promise<Api> {
  const { resolve } = createRequire(path.join(folder, "package.json"));
  let entries: string[];
  try {
    entries = names.map((name) => resolve(name));
  } catch {
    throw new Refusal(`This TypeScript lacks ${names.join(" or ")}, the API that private-params-tsc needs.`);
  }
  const modules = await Promise.all(entries.map((entry) => import(pathToFileURL(entry).href)));
  return Object.assign({}, ...modules) as Api;
}
