import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";

type Read = (file: unknown, options?: BufferEncoding | { encoding?: BufferEncoding | null }) => unknown;

/**
 * Calls another tool's loader, which takes a path and no text, so that it finds `text` in `file`. That holds for the
 * first read only, and only until `load` returns or awaits, so no other code can see it.
 */
export function withOverlay<Result>(file: string, text: string, load: () => Result): Result {
  const { readFileSync } = fs;
  const { readFile } = fs.promises;
  let isOpen = true;
  const overlaid = (read: Read, deliver: (contents: Buffer | string) => unknown): Read => {
    return (target, options) => {
      const isFile = target instanceof URL && target.protocol === "file:";
      if (!isOpen || (isFile ? fileURLToPath(target) : target) !== file) return read(target, options);
      close();
      const encoding = typeof options === "string" ? options : options?.encoding;
      return deliver(encoding ? Buffer.from(text).toString(encoding) : Buffer.from(text));
    };
  };
  const install = (sync: unknown, async: unknown): void => {
    Object.assign(fs, { readFileSync: sync });
    Object.assign(fs.promises, { readFile: async });
    syncBuiltinESMExports();
  };
  const close = (): void => {
    if (isOpen) install(readFileSync, readFile);
    isOpen = false;
  };

  install(
    overlaid(readFileSync as Read, (contents) => contents),
    overlaid(readFile as Read, (contents) => Promise.resolve(contents)),
  );
  try {
    return load();
  } finally {
    close();
  }
}
