import { createRequire } from "node:module";
import { extname, resolve } from "node:path";
import type { Linter, Rule } from "eslint";
import { callingCopy, type Copy } from "./copies";
import { wrapParser } from "./parser";

// eslint-plugin-import and import-x read an imported file with a parser that their settings name, and load it
// themselves. So this module is named in its place, and passes the work on.

type ParsersByName = Record<string, string[]>;
interface Parser {
  parseForESLint(code: string, options: object): { ast: unknown };
  VisitorKeys?: unknown;
}

const originals = new WeakMap<ParsersByName, ParsersByName>();
let current: { parsers: ParsersByName[]; path: string; eslint?: Copy } | undefined;

/** A rule that reports nothing, and only puts this module into the settings. Nothing but a rule is given those. */
export const readImports: Rule.RuleModule = {
  meta: { docs: { description: "Let the import plugins read files that have private parameters" }, schema: [] },
  create({ settings, physicalFilename }) {
    current = { parsers: [], path: physicalFilename };
    for (const key of ["import/parsers", "import-x/parsers"]) {
      const parsers = settings[key] as ParsersByName | undefined;
      if (!parsers) continue;
      current.eslint ??= callingCopy();
      if (!originals.has(parsers)) {
        const ours = { [__filename]: Object.values(parsers).flat() };
        originals.set(ours, parsers);
        Reflect.set(settings, key, ours);
      }
      current.parsers.push(originals.get(parsers) ?? parsers);
    }
    const next = settings["import-x/parsers-next"] as { parser: Linter.Parser }[] | undefined;
    const wrapped = next?.map((each) => ({ ...each, parser: wrapParser(each.parser) }));
    if (wrapped) Reflect.set(settings, "import-x/parsers-next", wrapped);
    return {};
  },
};

function load(name: string): Linter.Parser {
  for (const from of [current!.eslint!.require, createRequire(resolve(current!.path)), createRequire(__filename)]) {
    let path;
    try {
      path = from.resolve(name);
    } catch {
      continue;
    }
    return from(path);
  }
  throw new Error(`Cannot find the parser "${name}" that the settings of the import plugin name.`);
}

export function parseForESLint(code: string, options: { filePath: string }) {
  const entries = current!.parsers.flatMap((parsers) => Object.entries(parsers));
  const [name] = entries.find(([, extensions]) => extensions.includes(extname(options.filePath)))!;
  const parser = wrapParser(load(name)) as Parser;
  return { visitorKeys: parser.VisitorKeys, ...parser.parseForESLint(code, options) };
}

export function parse(code: string, options: { filePath: string }): unknown {
  return parseForESLint(code, options).ast;
}
