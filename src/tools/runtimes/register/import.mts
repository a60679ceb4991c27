// The entry for `--import`. To import CommonJS, Node 20 and 22 first start a lexer, which takes as long as all the rest.
import { createRequire } from "node:module";

const register: typeof import("./index.js") = createRequire(import.meta.url)("./index.js");

export type { Options } from "./index.js";
export const { configure } = register;
export default register;
