import path from "node:path";
import * as t from "@babel/types";
import { readIfPresent } from "../../../shared/files";
import { isObject, type JsonObject, parseJson, valueAt } from "../edit/json";
import type { Style } from "../edit/layout";
import { CannotEdit, nameOf, Source } from "../edit/source";
import { exportedBy, Values } from "../edit/values";
import { parseYaml } from "../edit/yaml";
import { isScript, scriptNames } from "../steps/configs";
import { foldersUp, type Package } from "./packages";

/** Prettier's, under the names that it and oxfmt give them. */
const DEFAULTS = {
  printWidth: 80,
  tabWidth: 2,
  useTabs: false,
  semi: true,
  singleQuote: false,
  bracketSpacing: true,
  trailingComma: "all",
};

/** In the order in which Prettier looks for them. The first two count only if they have a `prettier` key. */
export const PRETTIER_CONFIGS = [
  "package.json",
  "package.yaml",
  ".prettierrc",
  ...["json", "yaml", "yml", "json5"].map((extension) => `.prettierrc.${extension}`),
  ...scriptNames(".prettierrc"),
  ...scriptNames("prettier.config"),
  ".prettierrc.toml",
];

const FORMATTERS = [
  { name: "prettier", configs: PRETTIER_CONFIGS, defaults: DEFAULTS },
  {
    name: "oxfmt",
    configs: [".oxfmtrc.json", ".oxfmtrc.jsonc", ...scriptNames("oxfmt.config")],
    defaults: { ...DEFAULTS, printWidth: 100 },
  },
];

/** The style that the package's formatter asks of a file, if it has one. Overrides for some files are not read. */
export function styleOf(pkg: Package, file: string): Style | undefined {
  const formatter = FORMATTERS.find(({ name }) => pkg.providerOf(name));
  if (!formatter) return undefined;
  const inFolders = (names: string[]) =>
    foldersUp(path.dirname(file)).flatMap((folder) =>
      names.flatMap((name) => pkg.find([path.join(folder, name)]) ?? []),
    );
  const config = inFolders(formatter.configs).map(optionsIn).find(isObject);
  const editorConfig = editorOptions(inFolders([".editorconfig"])[0], file);

  const style: Style = { ...formatter.defaults };
  for (const [name, value] of [...Object.entries(editorConfig), ...Object.entries(config ?? {})]) {
    if (typeof value === typeof valueAt(DEFAULTS, name)) Object.assign(style, { [name]: value });
  }
  return style;
}

/** The options that are written out in a config. One that cannot be read counts as having none. */
function optionsIn(file: string): unknown {
  const text = readIfPresent(file);
  try {
    if (isScript(file)) return optionsInScript(Source.script(text, file));
    // TOML's simple lines become YAML's.
    if (file.endsWith(".toml"))
      return parseYaml(
        text
          .match(/^\w+ *= *[\w"'].*/gm)
          ?.join("\n")
          .replace(/ *= */g, ": ") ?? "",
      );
    const data = /\.json[c5]?$/.test(file) ? parseJson(text) : parseYaml(text);
    return path.basename(file).startsWith("package.") ? valueAt(data, "prettier") : data;
  } catch (error) {
    if (error instanceof CannotEdit) return {};
    throw error;
  }
}

function optionsInScript(source: Source): JsonObject {
  const [config] = new Values(source).of(exportedBy(source));
  const properties = t.isObjectExpression(config) ? config.properties.filter((each) => t.isObjectProperty(each)) : [];
  return Object.fromEntries(properties.map((each) => [nameOf(each), valueAt(each.value, "value")]));
}

/** What an .editorconfig says in its sections for all files, and in those that name this file's extension. */
function editorOptions(editorConfig: string | undefined, file: string): JsonObject {
  const sections = editorConfig ? readIfPresent(editorConfig).split(/^\[/m) : [];
  const applying = sections.filter((section) => {
    const extensions = /^\*+(?:\.\{?([\w,]+)\}?)?\]/.exec(section);
    return extensions && (extensions[1]?.split(",").includes(path.extname(file).slice(1)) ?? true);
  });
  const settings = new Map(
    Array.from(applying.join("").matchAll(/^(\w+) *= *(\w+)/gm), ([, key, value]) => [key, value]),
  );
  return {
    printWidth: Number(settings.get("max_line_length")) || undefined,
    tabWidth: Number(settings.get("indent_size")) || Number(settings.get("tab_width")) || undefined,
    useTabs: settings.get("indent_style") === "tab",
  };
}
