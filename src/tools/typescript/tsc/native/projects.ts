import { createRequire } from "node:module";
import path from "node:path";
import type { Options } from "../../../../options";
import { optionsIn, PLUGIN_NAME } from "../compiled";
import { Refusal } from "../refusal";
import type { NativeConfig, NativeDiagnostic, NativeOptions, NativeSession } from "./api";
import { findConfigFile } from "./system";

export interface Project extends NativeConfig {
  /** Those of the plugin's compiler. */
  pluginOptions: Options;
}

const CHOOSES_FILES = /^(allowJs|checkJs|resolveJsonModule|outDir|declarationDir)$/;
const NO_INPUTS = 18003;
const FIRST_AFTER_SYNTAX = 2000;

/** The projects to compile, each after those that it refers to. */
export function planProjects(
  session: NativeSession,
  line: NativeConfig,
  configFiles: string[],
  isBuild: boolean,
): Project[] {
  const projects: Project[] = configFiles.length === 0 ? [{ ...line, pluginOptions: {} }] : [];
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
    if (onlyRefers) return;
    const pluginOptions = readPluginOptions(file, config.options, (name) => session.readConfigFile(name).config);
    config.errors.unshift(...syntaxErrorsIn(session, file));
    projects.push({ ...config, options: withFlags(config.options, line), pluginOptions });
  };
  for (const file of configFiles) visit(file, []);
  return projects;
}

/** `parseConfigFile` passes over broken JSON in silence, and `readConfigFile` stops at its first error. */
function syntaxErrorsIn(session: NativeSession, file: string): NativeDiagnostic[] {
  if (!session.readConfigFile(file).error) return [];
  const [{ program }] = session.createSnapshot({ openProjects: [file] }).getProjects();
  return program.getConfigFileParsingDiagnostics().filter(({ code }) => code < FIRST_AFTER_SYNTAX);
}

/** `--outDir null` takes an option away, which only the raw command line shows. */
function withFlags(options: NativeOptions, { options: flags, raw = {} }: NativeConfig): NativeOptions {
  return { ...Object.fromEntries(Object.entries(options).filter(([name]) => raw[name] !== null)), ...flags };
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

type ReadJson = (file: string) => ReturnType<NativeSession["readConfigFile"]>["config"];

/** TypeScript 7 keeps only the name of each plugin, so the entry is read from the configuration that holds it. */
function readPluginOptions(configFile: string, { plugins }: NativeOptions, read: ReadJson): Options {
  const seen = new Set<string>();
  const find = (file: string | undefined): unknown => {
    const json = file === undefined || seen.has(file) ? undefined : read(file);
    if (!json) return undefined;
    seen.add(file!);
    const bases = [json.extends ?? []].flat().reverse();
    return json.compilerOptions?.plugins ?? bases.map((base) => find(resolveBase(base, file!))).find(Boolean);
  };
  return plugins?.some(({ name }) => name === PLUGIN_NAME) ? optionsIn(find(configFile)) : {};
}

function resolveBase(base: string, from: string): string | undefined {
  const { resolve } = createRequire(from);
  for (const candidate of [base, `${base}.json`, `${base}/tsconfig.json`]) {
    try {
      if (/\.jsonc?$/.test(resolve(candidate))) return resolve(candidate);
    } catch {
      // The next spelling may exist.
    }
  }
  return undefined;
}
