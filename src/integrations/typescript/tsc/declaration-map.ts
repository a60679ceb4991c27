import { decode, encode } from "@jridgewell/sourcemap-codec";
import { Lines } from "../../lines";
import type { View } from "../view/view";

export const isDeclarationMap = (fileName: string): boolean => /\.d\.[cm]?ts\.map$/.test(fileName);

/** Makes a declaration map point into sources instead of their views. `inputs` are the files that it was made from. */
export function remapDeclarations(
  json: string,
  inputs: string[],
  viewOf: (fileName: string) => View | undefined,
): string {
  const map = JSON.parse(json) as { sources: string[]; mappings: string };
  const sources = map.sources.map((name) => {
    // Only `outFile` joins several inputs. Their names in the map are relative to a root that options may move.
    const tail = `/${name.replace(/^(\.\.\/)+/, "")}`;
    const matches = inputs.filter((input) => inputs.length === 1 || `/${input}`.endsWith(tail));
    const view = matches.length > 0 && viewOf(matches.reduce((a, b) => (b.length < a.length ? b : a)));
    return view && { view, viewLines: new Lines(view.text), sourceLines: new Lines(view.source) };
  });
  if (!sources.some(Boolean)) return json;

  const mappings = decode(map.mappings);
  for (const segment of mappings.flat()) {
    const source = segment.length !== 1 && sources[segment[1]];
    if (!source) continue;
    const offset = source.view.map.nearestInSource(source.viewLines.offsetOf(segment[2], segment[3]));
    ({ line: segment[2], character: segment[3] } = source.sourceLines.positionOf(offset));
  }
  return JSON.stringify({ ...map, mappings: encode(mappings) });
}
