// The loaders of other tools take a path and read the file themselves, so they cannot be handed compiled text. An
// overlay gets it to them anyway: the functions that read files are replaced until the file has been read once.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { fileURLToPath } from "node:url";

type Encoding = BufferEncoding | { encoding?: BufferEncoding | null };
type Read = (file: unknown, encoding?: Encoding) => unknown;
type Reader = [api: object | undefined, name: string, deliver: (text: string, encoding?: Encoding) => unknown];

function encode(text: string, given?: Encoding): Buffer | string {
  const encoding = typeof given === "string" ? given : given?.encoding;
  return encoding ? Buffer.from(text).toString(encoding) : Buffer.from(text);
}

const readers = (): Reader[] => [
  [fs, "readFileSync", encode],
  [fs.promises, "readFile", async (text, encoding) => encode(text, encoding)],
  [(globalThis as { Bun?: object }).Bun, "file", (text) => new Blob([text])],
];

const waiting = new Map<unknown, string>();
let restorers: (() => void)[] = [];

function intercept([api, name, deliver]: Reader): () => void {
  if (!api) return () => {};
  const read: Read = Reflect.get(api, name);
  const overlaid: Read = (target, encoding) => {
    const file = target instanceof URL && target.protocol === "file:" ? fileURLToPath(target) : target;
    const text = waiting.get(file);
    if (text === undefined) return read.call(api, target, encoding);
    close(file);
    return deliver(text, encoding);
  };
  Reflect.set(api, name, overlaid);
  return () => Reflect.get(api, name) === overlaid && Reflect.set(api, name, read);
}

function close(file: unknown): void {
  if (!waiting.delete(file) || waiting.size > 0) return;
  for (const restore of restorers) restore();
  syncBuiltinESMExports();
}

/** Makes the next read of `file`, and only that one, find `text`. Returns a function that calls it off. */
export function overlay(file: string, text: string): () => void {
  if (waiting.size === 0) {
    restorers = readers().map(intercept);
    syncBuiltinESMExports();
  }
  waiting.set(file, text);
  return () => close(file);
}

/** Calls `load` with an overlay, which ends as soon as `load` returns or reaches its first `await`. */
export function withOverlay<Result>(file: string, text: string, load: () => Result): Result {
  const end = overlay(file, text);
  try {
    return load();
  } finally {
    end();
  }
}
