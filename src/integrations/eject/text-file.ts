import fs from "node:fs";

export interface TextFile {
  /** With its byte order mark, if it has one. */
  text: string;
  /** The bytes of a text in this file's encoding. */
  encode(text: string): Buffer;
  /** Whether `text` holds all that the bytes do. It does not for a legacy code page. */
  isExact: boolean;
}

export function readTextFile(file: string): TextFile {
  const bytes = fs.readFileSync(file);
  const mark = bytes.subarray(0, 2).toString("hex");
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  const encode = (text: string): Buffer => {
    const encoded = Buffer.from(text, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? encoded.swap16() : encoded;
  };
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  return { text, encode, isExact: encode(text).equals(bytes) };
}

/** Writes every new file beside the old one before it replaces any, so that a full disk loses nothing. */
export function replaceFiles(contents: Map<string, Buffer>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [file, bytes] of contents) {
      fs.accessSync(file, fs.constants.W_OK);
      const draft = `${file}.${process.pid}.ejecting`;
      drafts.set(file, draft);
      fs.writeFileSync(draft, bytes, { flush: true });
      fs.chmodSync(draft, fs.statSync(file).mode);
    }
    for (const [file, draft] of drafts) fs.renameSync(draft, file);
  } finally {
    for (const draft of drafts.values()) fs.rmSync(draft, { force: true });
  }
}
