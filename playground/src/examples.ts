import { type Options, readOptions } from "../../src/options";
import cache from "../examples/cache.js?text";
import inject from "../examples/inject.js?text";
import jsx from "../examples/jsx.jsx?text";
import lostArgument from "../examples/lost-argument.js?text";
import mapBug from "../examples/map-bug.js?text";
import mutualRecursion from "../examples/mutual-recursion.js?text";
import tailLoop from "../examples/tail-loop.js?text";
import tree from "../examples/tree.js?text";
import typescript from "../examples/typescript.ts?text";
import type { Language, Program } from "./program";

export interface Example {
  title: string;
  program: Program;
}

function example(title: string, source: string, language: Language = "js", options: Options = {}): Example {
  return { title, program: { source, language, options: readOptions(options) } };
}

export const EXAMPLES = [
  example("The map bug", mapBug),
  example("A tail call becomes a loop", tailLoop),
  example("A tree of two classes", tree),
  example("Functions that call each other", mutualRecursion),
  example("A static cache", cache),
  example("A fake for a test", inject, "js", { inject: true }),
  example("A lost argument", lostArgument),
  example("TypeScript", typescript, "ts"),
  example("JSX", jsx, "jsx"),
];
