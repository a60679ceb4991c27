// TypeScript 7.0's API opens a configuration file and lists its errors. It has no command line, emit or printer.
import path from "node:path";
import { memo } from "../../../../util/maps";
import { Lines } from "../../../shared/lines";
import { Refusal } from "../refusal";
import { importApi, type NativeApi, type NativeDiagnostic, type NativeProject } from "./api";
import { type NativeBinary, showConfig } from "./binary";
import { Compilation } from "./compilation";
import type { Flags } from "./flags";
import { configFileOf, printedPath, readText } from "./system";

type FileSystem = { readFile(fileName: string): string | undefined; fileExists(fileName: string): true | undefined };

interface UnstableApi {
  API: new (options: { cwd: string; fs: FileSystem }) => {
    updateSnapshot(params: { openProjects: string[] }): { getProjects(): NativeProject[] };
    close(): void;
  };
}

const CATEGORIES = ["warning", "error", "suggestion", "message"];

/** Checks one project, once. Returns tsc's exit status. */
export async function checkThroughUnstableApi(
  folder: string,
  version: string,
  binary: NativeBinary,
  given: Flags,
): Promise<number> {
  const { args } = given;
  const refusal = new Refusal(
    `With TypeScript ${version}, private-params-tsc can only check one tsconfig.json, with --noEmit. ` +
      "For any output, --build, --watch or a list of files, install 7.1 or later.",
  );
  const configFile = configFileOf(args);
  if (!configFile || ["build", "watch", "ignoreConfig"].some((name) => given.has(name))) throw refusal;
  const [wanted, written] = [showConfig(binary, args), showConfig(binary, ["-p", configFile])];
  // tsc explains what is wrong with the command line.
  if (!wanted) return binary.run([...args, "--showConfig"]);
  if (!wanted.compilerOptions.noEmit) throw refusal;
  given.refuseUnhonoured();

  // The flags reach the API in a configuration that exists only in memory.
  const before = new Map(Object.entries(written?.compilerOptions ?? {}));
  const flags = Object.entries(wanted.compilerOptions).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(before.get(name)),
  );
  const virtualConfig = `${configFile}.flags.json`;
  const compilerOptions = { ...Object.fromEntries(flags), disableSourceOfProjectReferenceRedirect: true };
  const json = { extends: configFile, compilerOptions, references: wanted.references };
  const { API } = await importApi<UnstableApi>(folder, ["typescript/unstable/sync"]);

  class Session {
    private readonly api;
    constructor({ cwd, fs }: { cwd: string; fs: FileSystem }) {
      const isVirtual = (name: string): true | undefined => path.resolve(name) === virtualConfig || undefined;
      const readFile = (name: string) => (isVirtual(name) ? JSON.stringify(json) : fs.readFile(name));
      this.api = new API({ cwd, fs: { readFile, fileExists: isVirtual } });
    }
    createProgram() {
      const [project] = this.api.updateSnapshot({ openProjects: [virtualConfig] }).getProjects();
      return Object.assign(project.program, { getProject: () => project });
    }
    close = () => this.api.close();
  }
  // All that a compilation uses if it neither emits nor prints in colour.
  const api = { API: Session, serverFS: {}, formatDiagnostics, sortAndDeduplicateDiagnostics };
  const compilation = new Compilation(api as unknown as NativeApi);
  const options = { ...wanted.compilerOptions, quiet: given.has("quiet") };
  const project = { fileNames: [], options, errors: [], pluginOptions: {} };
  try {
    // Under --noEmit, the status of 7.0 for errors is 1.
    return Math.min(compilation.compileAll([project], {}), 1);
  } finally {
    compilation.close();
  }
}

function sortAndDeduplicateDiagnostics(diagnostics: NativeDiagnostic[]): NativeDiagnostic[] {
  const distinct = new Map(diagnostics.map((each) => [`${each.fileName} ${each.pos} ${each.end} ${each.text}`, each]));
  const byFile = (a = "", b = ""): number => Number(a > b) - Number(a < b);
  return [...distinct.values()].sort(
    (a, b) => byFile(a.fileName, b.fileName) || a.pos - b.pos || a.end - b.end || a.code - b.code,
  );
}

function formatDiagnostics(diagnostics: NativeDiagnostic[]): string {
  const message = ({ text, messageChain = [] }: NativeDiagnostic, indent = ""): string =>
    `${indent}${text}\n${messageChain.map((each) => message(each, `${indent}  `)).join("")}`;
  return diagnostics
    .map((each) => `${placeOf(each)}${CATEGORIES[each.category]} TS${each.code}: ${message(each)}`)
    .join("");
}

const linesByFile = new Map<string, Lines | undefined>();

function placeOf({ fileName, pos }: NativeDiagnostic): string {
  if (!fileName) return "";
  const lines = memo(linesByFile, fileName, () => {
    const text = readText(fileName);
    return text ? new Lines(text) : undefined;
  });
  if (!lines) return "";
  const { line, character } = lines.positionOf(pos);
  return `${printedPath(fileName)}(${line + 1},${character + 1}): `;
}
