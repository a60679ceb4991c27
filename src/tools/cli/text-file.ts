import fs from "node:fs";

export interface TextFile {
  /** As they were read. */
  bytes: Buffer;
  /** With its byte order mark, if it has one. */
  text: string;
  /** The bytes of a new text in this file's encoding. Throws if that is unknown, as for a legacy code page. */
  encode(text: string): Buffer;
}

const SAMPLE_SIZE = 8000;

/** Without a byte order mark, UTF-16 shows by the zeros in its first characters. */
function encodingOf(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? "0" : "x")).join("");
  if (mark === "fffe" || zeros === "x0x0") return "utf-16le";
  return mark === "feff" || zeros === "0x0x" ? "utf-16be" : "utf-8";
}

function decode(bytes: Buffer): string {
  return new TextDecoder(encodingOf(bytes), { ignoreBOM: true }).decode(bytes);
}

/** A zero byte alone proves nothing, as a script may hold one in a string. Only the start of the file is read. */
function isBinary(descriptor: number): boolean {
  const buffer = Buffer.alloc(SAMPLE_SIZE);
  const sample = decode(buffer.subarray(0, fs.readSync(descriptor, buffer, 0, SAMPLE_SIZE, 0)));
  const shown = sample.replaceAll("\0", "");
  const noise = shown.match(/(?!\s)[\p{Cc}\uFFFD]/gu)?.length ?? 0;
  return shown.length < sample.length && noise >= shown.length / 10;
}

/** Reads UTF-8 and UTF-16 exactly, and the ASCII in any other text. Returns `undefined` for a binary file. */
export function readTextFile(file: string): TextFile | undefined {
  const descriptor = fs.openSync(file, "r");
  try {
    return isBinary(descriptor) ? undefined : textFileOf(fs.readFileSync(descriptor));
  } finally {
    fs.closeSync(descriptor);
  }
}

export function textFileOf(bytes: Buffer): TextFile {
  const encoding = encodingOf(bytes);
  const text = decode(bytes);
  const toBytes = (given: string): Buffer => {
    const encoded = Buffer.from(given, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? encoded.swap16() : encoded;
  };
  return {
    bytes,
    text,
    encode(changed) {
      if (!toBytes(text).equals(bytes)) throw new Error("It is neither UTF-8 nor UTF-16. Save it as UTF-8.");
      return toBytes(changed);
    },
  };
}
