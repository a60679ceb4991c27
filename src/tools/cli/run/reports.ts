// Makes what a tool prints speak of the real files.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { Lines } from "../../shared/lines";
import { EditedText } from "./edits";
import type { Mirror } from "./mirror";
import { foldersUpFrom } from "./roots";
import type { MaskedSource } from "./sources";
import type { StandIns } from "./stand-ins";

// eslint-disable-next-line no-control-regex -- This is how a colour is written.
const COLOR = /\x1b\[[\d;]*m/g;

/** Text with colours. Patterns match across the colours, which may change in the middle of a name or a place. */
function replaceVisible(text: string, pattern: RegExp, replace: (match: RegExpExecArray) => string): string {
  const visible = text.replace(COLOR, "");
  let hidden = 0;
  const colors = Array.from(text.matchAll(COLOR), ({ 0: code, index }) => {
    const at = index - hidden;
    hidden += code.length;
    return { at, code };
  });

  let [result, done, next] = ["", 0, 0];
  const add = (end: number, shown: string): void => {
    let used = 0;
    for (; next < colors.length && colors[next].at < end; next++) {
      result += shown.slice(used, (used = colors[next].at - done)) + colors[next].code;
    }
    result += shown.slice(used);
    done = end;
  };
  for (const match of visible.matchAll(pattern)) {
    add(match.index, visible.slice(done, match.index));
    add(match.index + match[0].length, replace(match));
  }
  add(Infinity, visible.slice(done));
  return result;
}

function anyOf(texts: Iterable<string>): string {
  const longestFirst = [...texts].sort((a, b) => b.length - a.length);
  return longestFirst.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)";
}

const withSlashes = (file: string): string => file.replaceAll(path.sep, "/");

/** The ways in which reporters write a path. */
const SPELLINGS: ((file: string) => string)[] = [
  (file) => file,
  withSlashes,
  (file) => JSON.stringify(file).slice(1, -1),
  (file) => encodeURI(withSlashes(file)),
];

export function pathRestorer(mirror: Mirror, roots: string[]): (text: string) => string {
  const cwd = process.cwd();
  const pairs: [string, string][] = [];
  for (const top of new Set(roots.map((root) => path.parse(root).root))) {
    pairs.push([path.join(mirror.pathOf(top), path.sep), top]);
  }
  // A tool that follows a link into node_modules may give the way there from the mirror.
  for (const folder of roots.flatMap(foldersUpFrom)) {
    const modules = path.join(folder, "node_modules");
    pairs.push([path.relative(mirror.pathOf(cwd), modules), path.relative(cwd, modules)]);
  }
  const real = new Map(pairs.flatMap(([from, to]) => SPELLINGS.map((spell) => [spell(from), spell(to)] as const)));
  for (const [from, to] of pairs) if (path.isAbsolute(from)) real.set(pathToFileURL(from).href, pathToFileURL(to).href);
  const pattern = new RegExp(anyOf(real.keys()), "g");
  return (text) => text.replace(pattern, (found) => real.get(found)!);
}

/** Biome shows a space as `·`, which Unicode allows in a name. */
const NAME_PART = String.raw`(?!·)[\p{ID_Continue}$]`;
/** A name may follow a line break or tab that JSON or GitHub's format has escaped. */
const NAME_START = String.raw`(?:(?<!${NAME_PART})|(?<=\\[nrt]|%0[AD]))`;

export function nameRestorer({ originals }: StandIns): (text: string) => string {
  const all = [...originals.keys()];
  const comments = anyOf(all.filter((each) => each.startsWith("/")));
  const names = anyOf(all.filter((each) => !each.startsWith("/")));
  const pattern = new RegExp(String.raw`(${comments})|${NAME_START}(_?)(${names})(?!${NAME_PART})`, "gu");
  return (text) =>
    replaceVisible(text, pattern, ([whole, comment, underscore, name]) =>
      // Linters advise `_name` for an unused parameter, which is spelled `#_name` here.
      comment ? originals.get(comment)! : (originals.get(whole) ?? `#${underscore}${originals.get(name)!.slice(1)}`),
    );
}

/** What may follow a file's name in a report. Each has a line and a column, and may have a second pair. */
const PLACES = [
  { first: 1, pattern: String.raw`(?::|\(|" |: line )(?<line>\d+)(?:[:,]|, col )(?<column>\d+)` },
  {
    first: 1,
    pattern: String.raw`,line=(?<line>\d+),endLine=(?<endLine>\d+),col=(?<column>\d+),endColumn=(?<endColumn>\d+)`,
  },
  {
    first: 0,
    pattern: String.raw`","start":\{"line":(?<line>\d+),"character":(?<column>\d+)\},"end":\{"line":(?<endLine>\d+),"character":(?<endColumn>\d+)`,
  },
];

/** For the few files in which masking has moved some text: corrects places, and the lines that code frames quote. */
export function placeRestorer({ file, masked }: MaskedSource): (text: string) => string {
  const [realLines, maskedLines] = [new Lines(masked.original), new Lines(masked.text)];
  const relative = path.relative("", file);
  const names = anyOf([file, relative].flatMap((name) => SPELLINGS.map((spell) => spell(name))));
  const places = PLACES.map(({ first, pattern }) => ({
    first,
    pattern: new RegExp(String.raw`(?<![\w./\\-])(?:\./)?(?:${names})${pattern}`, "dg"),
  }));

  function correct(match: RegExpExecArray, first: number): string {
    const numbers = match.groups!;
    const edits = [
      ["line", "column"],
      ["endLine", "endColumn"],
    ].flatMap((keys) => {
      const [line, column] = keys.map((key) => Number(numbers[key]) - first);
      const offset = maskedLines.offsetOf(line, column);
      if (Number.isNaN(offset)) return [];
      const real = realLines.positionOf(masked.originOf(offset));
      return [real.line, real.character].map((value, index) => {
        const [start, end] = match.indices!.groups![keys[index]]!.map((at) => at - match.index);
        return { start, end, text: String(value + first) };
      });
    });
    return new EditedText(match[0], edits).text;
  }

  const realOf = new Map<string, string>();
  for (let line = 0; line <= maskedLines.positionOf(masked.text.length).line; line++) {
    const [shown, real] = [maskedLines.textOf(line).trim(), realLines.textOf(line).trim()];
    // A line that is only punctuation could be any other.
    if (shown.length !== real.length && /\w.*\W/.test(shown)) realOf.set(shown, real);
  }
  const quoted = new RegExp(`(?:${anyOf(realOf.keys())})(?=\\s*$)`, "gm");

  return (text) => {
    if (text.includes(path.basename(file))) {
      for (const { first, pattern } of places) text = replaceVisible(text, pattern, (match) => correct(match, first));
    }
    return replaceVisible(text, quoted, ([line]) => realOf.get(line)!);
  };
}
