import { readTextFile, type TextFile } from "../../text-file";
import { CannotEdit } from "../edit/source";

export const BYTE_ORDER_MARK = "\uFEFF";

export function openText(file: string): TextFile {
  let opened: TextFile | undefined;
  try {
    opened = readTextFile(file);
  } catch (error) {
    throw new CannotEdit(`It cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
  if (!opened) throw new CannotEdit("It is not a text file.");
  return opened;
}

export function withoutMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

export function readText(file: string): string {
  return withoutMark(openText(file).text);
}
