import { Refusal } from "../refusal";
import { loadNativeApi, type NativeApi, type NativeConfig } from "./api";
import { type NativeBinary, reachesSyntax } from "./binary";
import { Compilation, type RunSettings } from "./compilation";
import type { Flags } from "./flags";
import { planProjects, type Project } from "./projects";
import { errorSummary, statusLine } from "./report";
import { findConfigFile, isPrettyByDefault, readView } from "./system";
import { Watcher } from "./watcher";

/** Returns the exit status, or nothing while it goes on watching. */
export async function runThroughApi(folder: string, binary: NativeBinary, flags: Flags): Promise<number | undefined> {
  const { args, isBuild } = flags;
  const api = await loadNativeApi(folder);
  const first = new Compilation(api);
  try {
    const line = first.session.parseCommandLine(flags.forApi);
    // tsc has accepted the command line of a build, so the flag is one that the API lacks.
    if (isBuild && line.errors.length > 0)
      throw new Refusal(`private-params-tsc cannot honour this: ${line.errors[0].text}`);
    const configFiles = findConfigFiles(line, isBuild);
    // tsc explains what is wrong, and compiles nothing.
    if (line.errors.length > 0) return binary.run(args);
    if (!configFiles)
      return binary.run(isBuild ? ["--build", ...line.fileNames.filter((name) => !findConfigFile(name))] : args);

    const plan = ({ session }: Compilation) => planProjects(session, line, configFiles, isBuild);
    const projects = plan(first);
    const options = { ...projects.at(-1)?.options, ...line.options };
    const mayBePlain = isBuild && !options.watch && !projects.some((project) => usesSyntax(binary, project));
    const plainStatus = mayBePlain ? binary.runIfPlain(args) : undefined;
    if (plainStatus !== undefined) return plainStatus;

    flags.refuseUnhonoured(line.options);
    for (const name of new Set(projects.flatMap((project) => flags.unhonoured(project.options))))
      process.stdout.write(`warning: With TypeScript 7, private-params-tsc ignores the option "${name}".\n`);
    const settings: RunSettings = {
      pretty: options.pretty ?? isPrettyByDefault(),
      verbose: flags.has("verbose"),
      stopsOnErrors: flags.has("stopBuildOnErrors"),
      keepsUnchanged:
        (isBuild || Boolean(options.watch || options.incremental || options.composite)) && !flags.has("force"),
    };
    if (options.watch) return void watch(api, plan, settings, !options.preserveWatchOutput);
    const status = first.compileAll(projects, settings);
    if (settings.pretty && !options.quiet) process.stdout.write(errorSummary(first.errors));
    return status;
  } finally {
    first.close();
  }
}

/** A composite project must list all its files, or else tsc says so and `runIfPlain` sees it. */
function usesSyntax(binary: NativeBinary, { fileNames, options }: Project): boolean {
  if (fileNames.some(readView)) return true;
  return (
    (!options.composite || options.quiet === true) && reachesSyntax(binary, ["--project", options.configFilePath!])
  );
}

function watch(
  api: NativeApi,
  plan: (compilation: Compilation) => Project[],
  settings: RunSettings,
  clears: boolean,
): void {
  const compileOnce = (message: string): void => {
    process.stdout.write(statusLine(message, settings.pretty, clears));
    const compilation = new Compilation(api, (name, kind) => watcher.note(name, kind));
    let count = 0;
    try {
      compilation.compileAll(plan(compilation), settings);
    } catch (error) {
      // No mistake in a configuration may end the watch.
      process.stdout.write(`error: ${(error as Error).message}\n`);
      count++;
    } finally {
      compilation.close();
    }
    count += compilation.errors.length;
    const found = `Found ${count} error${count === 1 ? "" : "s"}. Watching for file changes.`;
    process.stdout.write(statusLine(found, settings.pretty));
  };
  const watcher = new Watcher(() => compileOnce("File change detected. Starting incremental compilation..."));
  compileOnce("Starting compilation in watch mode...");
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
