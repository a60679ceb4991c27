import type { Comment } from "@babel/types";

/** A comment that tells a coverage tool to ignore the code after it. */
export function isCoverageHint({ value }: Comment): boolean {
  return /^\s*(istanbul|[cv]8) ignore\b/.test(value);
}

/** A comment that tools read as being about the whole file. */
export function isFilePragma({ value }: Comment): boolean {
  return /^!|^\s*eslint-disable(?!-)|@(ts-nocheck|ts-check|flow|jsx\w*|license|file|fileoverview)\b/.test(value);
}
