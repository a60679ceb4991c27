import { findCandidates, mayHavePrivateParams } from "../../../syntax/sites";
import type { View } from "./view";

const SOURCE_FILE = /\.[cm]?[jt]sx?$/i;
const DECLARATION_FILE = /\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/i;
const MEMBER_START = /(?<=(?:^|[;{}])[ \t]*(?:(?:static|readonly|async|accessor|get|set|override)[ \t]+|\*[ \t]*)*)/my;
const AS_PARAMETER = /[(,](?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\r?\n|static|protected)*#|#[^\s=]+\s*=>/;

export function isSourceFile(fileName: string): boolean {
  return SOURCE_FILE.test(fileName) && !DECLARATION_FILE.test(fileName);
}

/** Spares the files whose only `#` names are class members, colours and the like a second parse. */
function needsParsing(source: string): boolean {
  if (!mayHavePrivateParams(source)) return false;
  if (AS_PARAMETER.test(source)) return true;
  // With no parameter in sight, what is left to find is a stray `#name`.
  return findCandidates(source).some(({ name, start }) => {
    if (/[^.]\.$|["'`]$/.test(source.slice(Math.max(0, start - 2), start))) return false;
    MEMBER_START.lastIndex = start;
    return !MEMBER_START.test(source) || !source.includes(`.${name}`);
  });
}

/** `undefined` for a file that TypeScript can read as it is. */
export function createView(fileName: string, source: string): View | undefined {
  if (!isSourceFile(fileName) || !needsParsing(source)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A project without the syntax never loads Babel's parser.
  const { buildView } = require("./build") as typeof import("./build");
  return buildView(fileName, source);
}
