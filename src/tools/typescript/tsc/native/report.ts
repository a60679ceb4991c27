// What tsc prints around its errors, and TypeScript 7's API does not offer.
import { memo } from "../../../../util/maps";
import type { NativeDiagnostic } from "./api";
import { printedPath } from "./system";

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";
const grey = (text: string): string => `\x1b[90m${text}\x1b[0m`;

export function errorSummary(errors: NativeDiagnostic[]): string {
  if (errors.length === 0) return "";
  const files = new Map<string, { place: string; count: number }>();
  for (const { fileName, startPosition } of errors) {
    if (!fileName || !startPosition) continue;
    const place = printedPath(fileName) + grey(`:${startPosition.line + 1}`);
    memo(files, fileName, () => ({ place, count: 0 })).count++;
  }
  const rows = [...files.values()];
  if (errors.length === 1) return `\nFound 1 error${rows[0] ? ` in ${rows[0].place}` : "."}\n\n`;
  if (rows.length === 0) return `\nFound ${errors.length} errors.\n\n`;
  if (rows.length === 1) return `\nFound ${errors.length} errors in the same file, starting at: ${rows[0].place}\n\n`;
  const table = rows.map(({ place, count }) => `${String(count).padStart("Errors".length)}  ${place}\n`).join("");
  return `\nFound ${errors.length} errors in ${rows.length} files.\n\nErrors  Files\n${table}\n`;
}

export function statusLine(message: string, pretty = false, clears = false): string {
  const time = new Date().toLocaleTimeString("en-US", { hour: "2-digit", minute: "2-digit", second: "2-digit" });
  const line = pretty ? `[${grey(time)}] ${message}` : `${time} - ${message}`;
  return `${clears ? CLEAR_SCREEN : ""}${line}\n\n`;
}
