// For a tool that takes a loader's text and no map beside it.
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { default as Remapping, SourceMapInput } from "@jridgewell/remapping" with { "resolution-mode": "import" };
import type { SourceMap } from "./types";

interface Input {
  filename: string;
  code: string;
  /** What the map calls the file. The default is its name, as a relative URL. */
  url?: string;
}

const MAP_COMMENT = /\/[/*][#@]\s*sourceMappingURL=([^\s'"`]+?)\s*(?:\*\/\s*)?$/;
const BLANK_OR_COMMENT = /^\s*(?:\/\/.*|\/\*.*\*\/\s*)?$/;

/** The URL in a comment at the end of the file. Further up, such text may be in a string. */
function mapUrlOf(code: string): string | undefined {
  for (const line of code.split(/[\n\r]/).reverse()) {
    const url = MAP_COMMENT.exec(line)?.[1];
    if (url || !BLANK_OR_COMMENT.test(line)) return url;
  }
  return undefined;
}

function readMap(url: string, filename: string): string {
  const [prefix] = /^data:[^,]*,/.exec(url) ?? [];
  if (!prefix) return readFileSync(new URL(url, pathToFileURL(filename)), "utf8");
  const data = url.slice(prefix.length);
  return prefix.endsWith(";base64,") ? Buffer.from(data, "base64").toString() : decodeURIComponent(data);
}

/** Leads `map` on through the map of a file that some tool generated. */
function chain(map: SourceMap, { filename, code }: Input): object {
  const url = mapUrlOf(code);
  if (!url) return map;
  /* eslint-disable @typescript-eslint/no-require-imports -- `/register` loads this file in every process */
  const remapping = require("@jridgewell/remapping") as typeof Remapping;
  const { AnyMap } = require("@jridgewell/trace-mapping") as typeof import("@jridgewell/trace-mapping");
  /* eslint-enable @typescript-eslint/no-require-imports */
  try {
    // The sources of a map in its own file are relative to that file.
    const earlier: object = new AnyMap(readMap(url, filename), url.startsWith("data:") ? undefined : url);
    return remapping(map, (_, { depth }) => (depth === 1 ? (earlier as SourceMapInput) : null));
  } catch {
    // Node and the bundlers also go on without a map that is missing or broken.
    return map;
  }
}

/** The compiled text, ending in a map that leads to `input`, or on to the sources of its own map. */
export function withInlineMap(compiled: { code: string; map: SourceMap }, input: Input): string {
  const { url = path.basename(input.filename).replace(/[%#?]/g, encodeURIComponent) } = input;
  const encoded = Buffer.from(JSON.stringify(chain({ ...compiled.map, sources: [url] }, input))).toString("base64");
  return `${compiled.code}\n//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
