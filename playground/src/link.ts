// People keep links, so version 1 must always open: `#v1.`, then a Program as JSON, in UTF-8, zlib and base64url.
import { readOptions } from "../../src/options";
import { LANGUAGES, type Program } from "./program";

const VERSION = "1";
const MAX_CHARACTERS = 32_000;
const MAX_BYTES = 200_000;
const LIMITS = `A link holds ${MAX_BYTES / 1000} kB of code, in at most ${MAX_CHARACTERS.toLocaleString("en")} characters.`;
const BROKEN = "This link is broken. It may have been cut short or changed on its way here.";
const OVERSIZED = `This link is too large to open. ${LIMITS}`;

/** Its message is written for the user. */
export class LinkError extends Error {}

export async function toHash(program: Program): Promise<string> {
  // A playground that lacks `checkCalls` can still open a link that leaves it out.
  const options = { ...program.options, checkCalls: program.options.checkCalls || undefined };
  const json = new Blob([JSON.stringify({ ...program, options })]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const hash = `#v${VERSION}.${toBase64Url(new Uint8Array(packed))}`;
  if (json.size > MAX_BYTES || hash.length > MAX_CHARACTERS)
    throw new LinkError(`This code is too large for a link. ${LIMITS}`);
  return hash;
}

export async function fromHash(hash: string): Promise<Program> {
  if (hash.length > MAX_CHARACTERS) throw new LinkError(OVERSIZED);
  const [, version, payload] = /^#v(\d{1,3})\.(.*)$/.exec(hash) ?? [];
  if (!version) throw new LinkError(BROKEN);
  if (version !== VERSION)
    throw new LinkError(
      `This link has version ${version} of the format, and this playground reads version ${VERSION}.`,
    );
  try {
    return toProgram(JSON.parse(await inflate(fromBase64Url(payload))));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(BROKEN);
  }
}

function toProgram({ source, language, options }: Record<keyof Program, unknown>): Program {
  const known = LANGUAGES.find((each) => each === language);
  if (typeof source !== "string" || !known || typeof options !== "object" || !options) throw new LinkError(BROKEN);
  return { source, language: known, options: readOptions(options) };
}

/** Stops at the limit, as a short link can inflate to a thousand times its size. */
function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new LinkError(OVERSIZED);
      stream.enqueue(chunk);
    },
  });
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  // A Response hides the stream's own error.
  return new Response(bytes).text().catch(() => Promise.reject(new LinkError(size > MAX_BYTES ? OVERSIZED : BROKEN)));
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
}
