import path from "node:path";
import { loadNativeApi, type NativeApi, type NativeConfig, type NativeOptions, type NativeSession } from "./api";
import type { NativeBinary } from "./binary";
import { Compilation } from "./compilation";
import { findConfigFile, isPrettyByDefault, readView } from "./host";
import { errorSummary, watchStatus } from "./report";
import { Watcher } from "./watcher";
import { Refusal, refuseToEmitJavaScript } from "../refusal";

interface Command {
  folder: string;
  binary: NativeBinary;
  args: string[];
  isBuild: boolean;
}

/** These tune the skipping of projects that are up to date. Through the API every project is built. */
const BUILD_FLAG = /^--?(b|build|v|verbose|f|force|stopBuildOnErrors)$/i;

const CHOOSES_FILES = /^(allowJs|checkJs|resolveJsonModule|outDir|declarationDir)$/;
const NO_INPUTS = 18003;

/** Returns the exit status, or nothing while it goes on watching. */
export async function runThroughApi({ folder, binary, args, isBuild }: Command): Promise<number | undefined> {
  const api = await loadNativeApi(folder);
  const first = new Compilation(api);
  try {
    const line = first.session.parseCommandLine(isBuild ? args.filter((arg) => !BUILD_FLAG.test(arg)) : args);
    const configFiles = findConfigFiles(line, isBuild);
    // tsc explains what is wrong with the command line, and compiles nothing.
    if (line.errors.length > 0 || !configFiles) return binary.run(args);

    const stopsOnErrors = args.some((arg) => /^--stopBuildOnErrors$/i.test(arg));
    const plan = (compilation: Compilation) => planProjects(compilation, line, configFiles, isBuild);
    const projects = plan(first);
    const options = { ...projects.at(-1)?.options, ...line.options };
    const pretty = options.pretty ?? isPrettyByDefault();
    if (options.watch) {
      const report = (message: string, starts: boolean): void =>
        void process.stdout.write(watchStatus(message, { pretty, starts, clears: !options.preserveWatchOutput }));
      const round = (message: string): void => {
        report(message, true);
        const count = compileOnce(api, watcher, (next) => next.compileAll(plan(next), pretty, stopsOnErrors));
        report(`Found ${count} error${count === 1 ? "" : "s"}. Watching for file changes.`, false);
      };
      const watcher = new Watcher(() => round("File change detected. Starting incremental compilation..."));
      round("Starting compilation in watch mode...");
      return undefined;
    }

    const mayBePlain = isBuild && !projects.some(({ fileNames }) => fileNames.some(readView));
    const plainStatus = mayBePlain ? binary.runIfPlain(args) : undefined;
    if (plainStatus !== undefined) return plainStatus;
    const status = first.compileAll(projects, pretty, stopsOnErrors);
    if (pretty) process.stdout.write(errorSummary(first.errors));
    return status;
  } finally {
    first.session.close();
  }
}

/** One round of a watch, which no mistake in a configuration may end. Returns the number of errors. */
function compileOnce(api: NativeApi, watcher: Watcher, compile: (compilation: Compilation) => void): number {
  const compilation = new Compilation(api, (name, kind) => watcher.note(name, kind));
  try {
    compile(compilation);
    return compilation.errors.length;
  } catch (error) {
    process.stdout.write(`error: ${(error as Error).message}\n`);
    return compilation.errors.length + 1;
  } finally {
    compilation.session.close();
  }
}

/** Empty for files named on the command line. `undefined` where tsc would refuse to start. */
function findConfigFiles({ fileNames, options }: NativeConfig, isBuild: boolean): string[] | undefined {
  if (!isBuild && fileNames.length > 0) {
    return options.project || (!options.ignoreConfig && findConfigFile(undefined)) ? undefined : [];
  }
  const projects = isBuild ? (fileNames.length > 0 ? fileNames : ["."]) : [options.project];
  const files = projects.flatMap((project) => findConfigFile(project) ?? []);
  return files.length === projects.length ? files : undefined;
}

/** The projects to compile, each after those that it refers to. */
function planProjects(
  { session }: Compilation,
  line: NativeConfig,
  configFiles: string[],
  isBuild: boolean,
): NativeConfig[] {
  const projects = configFiles.length === 0 ? [line] : [];
  const done = new Set<string>();
  const visit = (file: string, referrers: string[]): void => {
    if (referrers.includes(file))
      throw new Refusal(`Project references form a cycle: ${[...referrers, file].join(" -> ")}`);
    if (done.has(file)) return;
    const config = parseConfig(session, file, line.options);
    for (const reference of isBuild ? (config.projectReferences ?? []) : []) {
      const referred = findConfigFile(reference.path);
      if (!referred) throw new Refusal(`${path.relative(".", file)} refers to ${reference.path}, which is no project.`);
      visit(referred, [...referrers, file]);
    }
    done.add(file);
    const onlyRefers = config.fileNames.length === 0 && config.errors.length === 0;
    if (!onlyRefers) projects.push({ ...config, options: { ...config.options, ...line.options } });
  };
  for (const file of configFiles) visit(file, []);

  for (const { options, errors } of projects) {
    // A broken configuration may have lost its `noEmit`: tsc's errors say more then.
    if (errors.length > 0) options.noEmit ||= !options.emitDeclarationOnly;
    refuseToEmitJavaScript(options);
  }
  return projects;
}

/** The API reads a configuration without the command line, some of whose flags change which files it includes. */
function parseConfig(session: NativeSession, file: string, flags: NativeOptions): NativeConfig {
  const config = session.parseConfigFile(file);
  const choosing = Object.entries(flags).filter(([name]) => CHOOSES_FILES.test(name));
  const json = choosing.length > 0 && session.readConfigFile(file).config;
  if (!json) return config;
  const compilerOptions = { ...json.compilerOptions, ...Object.fromEntries(choosing) };
  const { fileNames } = session.parseJsonConfigFileContent({ ...json, compilerOptions }, { configFileName: file });
  return { ...config, fileNames, errors: config.errors.filter(({ code }) => code !== NO_INPUTS || !fileNames.length) };
}
