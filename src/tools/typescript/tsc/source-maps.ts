import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { LineAndCharacter } from "../../shared/lines";

/** Leads from the text that TypeScript was given back to the user's source. */
export interface Origin {
  source: string;
  /** `undefined` for generated code that stands for no place. */
  trace(line: number, character: number): LineAndCharacter | undefined;
}

const INLINE_MAP = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+$/;

/** Makes a script's map, inline or in a file of its own, point into sources. `inputs` are what it was made from. */
export function remapScript(
  fileName: string,
  text: string,
  inputs: string[],
  originOf: (input: string) => Origin | undefined,
): string {
  if (fileName.endsWith(".map")) return remap(text, inputs, originOf);
  return text.replace(INLINE_MAP, (encoded) => {
    return Buffer.from(remap(Buffer.from(encoded, "base64").toString(), inputs, originOf)).toString("base64");
  });
}

export function remap(json: string, inputs: string[], originOf: (input: string) => Origin | undefined): string {
  const map = JSON.parse(json) as { sources: string[]; sourcesContent?: string[]; mappings: string };
  const origins = map.sources.map((name) => {
    // Only `outFile` joins several inputs. Their names in the map are relative to a root that options may move.
    const tail = `/${name.replace(/^(\.\.\/)+/, "")}`;
    const matches = inputs.filter((input) => inputs.length === 1 || `/${input}`.endsWith(tail));
    return matches.length > 0 ? originOf(matches.reduce((a, b) => (b.length < a.length ? b : a))) : undefined;
  });
  if (!origins.some(Boolean)) return json;

  const trace = (segment: SourceMapSegment): SourceMapSegment => {
    const origin = segment.length !== 1 && origins[segment[1]];
    if (!origin) return segment;
    const place = origin.trace(segment[2], segment[3]);
    return place ? [segment[0], segment[1], place.line, place.character] : [segment[0]];
  };
  return JSON.stringify({
    ...map,
    mappings: encode(decode(map.mappings).map((line) => line.map(trace))),
    sourcesContent: map.sourcesContent?.map((content, index) => origins[index]?.source ?? content),
  });
}
