import type { View } from "../view/view";
import { type Origin, remap } from "./source-maps";

type ViewOf = (fileName: string) => View | undefined;

export const isDeclarationOutput = (fileName: string): boolean =>
  /\.d\.(?:[cm]?ts|[^./\\]+\.ts)(?:\.map)?$/.test(fileName);

/** Declarations made from views, or their map, as they are to be written. `undefined` if they must not be. */
export function correctDeclarations(
  fileName: string,
  text: string,
  inputs: string[],
  viewOf: ViewOf,
): string | undefined {
  if (inputs.some((input) => viewOf(input)?.leaksInto(text))) return undefined;
  return fileName.endsWith(".map") ? remapDeclarations(text, inputs, viewOf) : text;
}

/** Makes a declaration map point into sources instead of their views. `inputs` are the files that it was made from. */
export function remapDeclarations(json: string, inputs: string[], viewOf: ViewOf): string {
  return remap(json, inputs, (input) => originOf(viewOf(input)));
}

function originOf(view: View | undefined): Origin | undefined {
  if (!view) return undefined;
  const { source, sourceLines, textLines, map } = view;
  return {
    source,
    trace: (line, character) => sourceLines.positionOf(map.nearestInSource(textLines.offsetOf(line, character))),
  };
}
