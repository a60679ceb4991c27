// Vue's plugin does not get all of its input from Vite.
import fs from "node:fs";
import type { SourceMapInput } from "@jridgewell/remapping" with { "resolution-mode": "import" };
import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { Options } from "../../../options";
import { compile, type SourceMap } from "../../compile";
import { readIfPresent } from "../../shared/files";
import { isDependency, isOwnScript } from "../../shared/own-scripts";
import { compileComponent } from "../../shared/components/compile";

interface Files {
  fileExists(file: string): boolean;
  readFile(file: string): string | undefined;
  realpath?(file: string): string;
}

const DISK: Files = {
  fileExists: (file) => fs.existsSync(file) && fs.statSync(file).isFile(),
  readFile: (file) => readIfPresent(file).replace(/^\uFEFF/, "") || undefined,
  realpath: (file) => (fs.existsSync(file) ? fs.realpathSync(file) : file),
};

/** `defineProps<Imported>()` makes Vue read and parse the file of that type. */
export function compileImportedTypes(vue: Plugin, options: Options): void {
  const given = (vue.api as { options?: { script?: { fs?: Files } } } | undefined)?.options;
  if (!given) return;
  const files = given.script?.fs ?? DISK;
  const readFile = (filename: string): string | undefined => {
    const text = files.readFile(filename);
    const compileFile =
      filename.endsWith(".vue") && !isDependency(filename) ? compileComponent : isOwnScript(filename) && compile;
    return (text && compileFile && compileFile(text, { ...options, filename })?.code) || text;
  };
  const script = { ...given.script, fs: { ...files, fileExists: (file: string) => files.fileExists(file), readFile } };
  vue.api.options = { ...given, script };
}

type Loaded = { code: string; map?: SourceMapInput } | null | undefined;

/** A build loads a TypeScript block as a module of its own, with a map that leads only to the compiled component. */
export async function loadScriptBlock(vue: Plugin, context: unknown, request: unknown[], component: SourceMap) {
  const load = typeof vue.load === "object" ? vue.load.handler : vue.load;
  const loaded: Loaded = load && (await Reflect.apply(load, context, request));
  if (!loaded?.map) return loaded as { code: string } | undefined;
  // Its types for `require` do not parse.
  const { default: remapping } = await import("@jridgewell/remapping");
  const map = remapping(loaded.map, (_, { depth }) => (depth === 1 ? (component as SourceMapInput) : null));
  return { code: loaded.code, map: map.toString() };
}
