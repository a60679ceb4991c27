// The modules that only a file with the syntax needs. They are loaded on demand, as each would slow the start of every
// process.
/* eslint-disable @typescript-eslint/no-require-imports -- see above */
export const compiler = (): typeof import("./compile-file") => require("./compile-file");
export const files = (): typeof import("../../shared/files") => require("../../shared/files");
export const overlays = (): typeof import("../../shared/overlay") => require("../../shared/overlay");
export const modules = (): typeof import("../../compile/modules") => require("../../compile/modules");
