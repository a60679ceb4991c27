import { existsSync } from "node:fs";
import type { Options } from "../../../options";
import { CompileError, type Place } from "../../compile/error";
import { compileAsync } from "../../compile/modules";
import type { CompileOptions, Language, SourceMap, Warning } from "../../compile/types";
import { readIfPresent } from "../../shared/files";
import { isDependency, SCRIPT_EXTENSION } from "../../shared/own-scripts";
import { requireVersion } from "../../shared/versions";

// The part of the plugin API that Rollup, Rolldown and Vite share. A project has the types of only one of them.
interface Log {
  message: string;
  code?: string;
}
interface Context {
  meta: { rollupVersion: string; rolldownVersion?: string };
  /** Only in Vite. */
  environment?: { mode: string };
  warn(log: Log, place: Place): void;
  error(log: Log, place: Place): never;
}
type Transformed = { code: string; map: SourceMap } | null;
export interface RollupPlugin {
  name: string;
  buildStart(this: Pick<Context, "meta">, input: { plugins?: object[] }): void;
  transform: {
    order: "pre";
    filter: { code: { include: string[] } };
    handler(this: Context, code: string, id: string, meta?: object): Promise<Transformed>;
  };
}

/** Compiles a module, or returns `null` for one that is not ours. The "filename" of `options` is the module's id. */
export type CompileModule = (code: string, options: CompileOptions, moduleType?: string) => Promise<Transformed>;

const AS_ASSET = /[?&](?:raw|url)(?:&|$)/;

/** The file behind a module's id, unless the module is virtual or imported as text. */
export function fileOf(id: string): string | undefined {
  if (id.startsWith("\0") || AS_ASSET.test(id)) return undefined;
  // A `?` starts a query, unless it is part of a real path.
  return id.includes("?") && !existsSync(id) ? id.split("?", 1)[0] : id;
}

/**
 * Compiles a module if it is a script. Rolldown's `moduleType` can make a script of any file, or text of a script. But
 * it is also "js" for each kind of file that Rolldown does not know, so for "js" the extension decides.
 */
export const compileScript: CompileModule = async (code, options, moduleType = "js") => {
  const filename = fileOf(options.filename);
  if (!filename || isDependency(filename) || !/^[jt]sx?$/.test(moduleType)) return null;
  if (moduleType !== "js") return compileAsync(code, { ...options, filename, language: moduleType as Language });
  return SCRIPT_EXTENSION.test(filename) ? compileAsync(code, { ...options, filename }) : null;
};

/** `@rollup/plugin-typescript` loads a file through TypeScript, which drops `static` and `protected` and goes on. */
async function refuseTypeScriptOutput(code: string, id: string): Promise<void> {
  const source = /\.[cm]?tsx?$/.test(id) ? readIfPresent(id) : "";
  if (source.endsWith(code) || !(await compileScript(source, { filename: id, lostArguments: "ignore" }))) return;
  throw new Error(
    "@rollup/plugin-typescript cannot read private parameters. Strip types with a plugin such as rollup-plugin-esbuild.",
  );
}

function warn(context: Context, id: string, { message, reasonCode, loc: { line, column } }: Warning): void {
  // A build of Vite 8 prints the message alone.
  const place =
    context.meta.rolldownVersion && context.environment?.mode === "build" ? `${id} (${line}:${column}): ` : "";
  context.warn({ message: place + message, code: reasonCode }, { line, column });
}

export function rollupPlugin(options: Options, compileModule = compileScript): RollupPlugin {
  let hasTypeScriptPlugin = false;
  return {
    name: "private-params",
    buildStart({ plugins = [] }) {
      hasTypeScriptPlugin = plugins.some((plugin) => Reflect.get(plugin, "name") === "typescript");
      requireVersion("Rollup", this.meta.rollupVersion);
    },
    transform: {
      // Ahead of the other plugins wherever it is listed, since none of them can parse the syntax.
      order: "pre",
      // The filter only saves calls, and older versions ignore it. A text with none of these cannot have the syntax.
      filter: { code: { include: ["#", "static", "protected"] } },
      async handler(code, id, meta?: { moduleType?: string }) {
        if (hasTypeScriptPlugin) await refuseTypeScriptOutput(code, id);
        const onWarning = (warning: Warning): void => warn(this, id, warning);
        try {
          const compiled = await compileModule(code, { ...options, filename: id, onWarning }, meta?.moduleType);
          return compiled && { code: compiled.code, map: compiled.map };
        } catch (error) {
          if (!(error instanceof CompileError)) throw error;
          const { reason, reasonCode, loc } = error;
          return this.error(Object.assign(new SyntaxError(reason), { code: reasonCode, reasonCode }), loc);
        }
      },
    },
  };
}
