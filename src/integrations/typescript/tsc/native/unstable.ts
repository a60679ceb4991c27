import path from "node:path";
import { Lines } from "../../../lines";
import { importApi, type NativeApi, type NativeDiagnostic, type NativeProgram } from "./api";
import { type NativeBinary, showConfig } from "./binary";
import { Compilation } from "./compilation";
import { configFileOf, readText } from "./host";
import { Refusal } from "../refusal";

/** TypeScript 7.0's API opens a configuration file and lists its errors. It has no command line, emit or printer. */

type FileSystem = { readFile(fileName: string): string | undefined; fileExists(fileName: string): true | undefined };

interface UnstableApi {
  API: new (options: { cwd: string; fs: FileSystem }) => {
    updateSnapshot(params: { openProjects: string[] }): { getProjects(): { program: NativeProgram }[] };
    parseConfigFile(fileName: string): { fileNames: string[] };
    close(): void;
  };
}

const CATEGORIES = ["warning", "error", "suggestion", "message"];

/** Checks one project, once. Returns tsc's exit status. */
export async function checkThroughUnstableApi(
  folder: string,
  version: string,
  binary: NativeBinary,
  args: string[],
): Promise<number> {
  const refusal = new Refusal(
    `With TypeScript ${version}, private-params-tsc can only check one tsconfig.json, with --noEmit. ` +
      "For declarations, --build, --watch or a list of files, install 7.1 or later.",
  );
  const configFile = configFileOf(args);
  if (!configFile || args.some((arg) => /^--?(b|build|w|watch|ignoreConfig)$/i.test(arg))) throw refusal;
  const [wanted, written] = [showConfig(binary, args), showConfig(binary, ["-p", configFile])];
  // tsc explains what is wrong with the command line.
  if (!wanted) return binary.run([...args, "--showConfig"]);
  if (!wanted.compilerOptions.noEmit) throw refusal;

  // The flags reach the API in a configuration that exists only in memory.
  const before = new Map(Object.entries(written?.compilerOptions ?? {}));
  const flags = Object.entries(wanted.compilerOptions).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(before.get(name)),
  );
  const overlay = `${configFile}.flags.json`;
  const json = { extends: configFile, compilerOptions: Object.fromEntries(flags), references: wanted.references };
  const { API } = await importApi<UnstableApi>(folder, ["typescript/unstable/sync"]);

  class Session {
    private readonly api;
    constructor({ cwd, fs }: { cwd: string; fs: FileSystem }) {
      const isOverlay = (name: string): true | undefined => path.resolve(name) === overlay || undefined;
      const readFile = (name: string) => (isOverlay(name) ? JSON.stringify(json) : fs.readFile(name));
      this.api = new API({ cwd, fs: { readFile, fileExists: isOverlay } });
    }
    createProgram = () => this.api.updateSnapshot({ openProjects: [overlay] }).getProjects()[0].program;
    parseConfigFile = (fileName: string) => this.api.parseConfigFile(fileName);
    close = () => this.api.close();
  }
  // All that a compilation uses if it neither emits nor prints in colour.
  const api = { API: Session, serverFS: {}, formatDiagnostics, sortAndDeduplicateDiagnostics };
  const compilation = new Compilation(api as unknown as NativeApi);
  const projectReferences = wanted.references?.map((each) => ({ path: path.resolve(configFile, "..", each.path) }));
  const project = { fileNames: [], options: wanted.compilerOptions, projectReferences, errors: [] };
  try {
    // Under --noEmit, the status of 7.0 for errors is 1.
    return Math.min(compilation.compileAll([project], false, false), 1);
  } finally {
    compilation.session.close();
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

function placeOf({ fileName, pos }: NativeDiagnostic): string {
  const text = fileName && readText(fileName);
  if (!text) return "";
  const { line, character } = new Lines(text).positionOf(pos);
  return `${path.relative(".", fileName).replaceAll(path.sep, "/")}(${line + 1},${character + 1}): `;
}
