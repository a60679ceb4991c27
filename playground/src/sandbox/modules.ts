import { inject } from "../../../src/testing";
import { TESTING_MODULE } from "./protocol";

const KEY = "playground.inject";
const urlOf = (code: string): string => URL.createObjectURL(new Blob([code], { type: "text/javascript" }));

/** Runs Babel's output as a module. A worker has no import map, so the one import that works is given an address. */
export async function runModule(code: string): Promise<void> {
  Object.assign(globalThis, { [Symbol.for(KEY)]: inject });
  const testing = urlOf(`export const inject = globalThis[Symbol.for("${KEY}")];`);
  const declaration = new RegExp(`^(import .*)["']${TESTING_MODULE}["'];`, "gm");
  await import(urlOf(code.replace(declaration, `$1"${testing}";`)));
}
