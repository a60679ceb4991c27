// Makes `Bun.build` look enough like esbuild for the same plugin to serve both.
import type { OnLoadResult, PluginBuild } from "esbuild";
import { readIfPresent } from "../../shared/files";
import { isOwnScript } from "../../shared/own-scripts";
import { dataImports } from "./data-imports";

/** Prints the warnings and throws the errors that `onLoad` returns, which a build ignores before Bun 1.5. */
export function reportingItself(build: PluginBuild): PluginBuild {
  const describe = ({ text, location }: NonNullable<OnLoadResult["errors"]>[number]): string =>
    location ? `${location.file}:${location.line}:${location.column! + 1}: ${text}` : `${text}`;
  const onLoad: PluginBuild["onLoad"] = (files, load) =>
    build.onLoad(files, async (file) => {
      const result = await load(file);
      for (const warning of result?.warnings ?? []) console.warn(describe(warning));
      if (result?.errors?.length) throw new SyntaxError(result.errors.map(describe).join("\n"));
      return result;
    });
  return { ...build, onLoad };
}

/** Does not call `onLoad` for a script that is imported as data. Its importer tells, and always loads first. */
export function skippingData(build: PluginBuild): PluginBuild {
  const data = new Set<string>();
  const onLoad: PluginBuild["onLoad"] = (files, load) =>
    build.onLoad(files, (file) => {
      const { path } = file;
      if (data.has(path)) return undefined;
      if (isOwnScript(path)) for (const each of dataImports(path, readIfPresent(path))) data.add(each.file);
      return load(file);
    });
  return { ...build, onLoad };
}
