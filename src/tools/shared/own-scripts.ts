// Tells from a file's name whether it may need compiling. Every file of a build comes by here.
import path from "node:path";

export const SCRIPT_EXTENSION = /\.([cm]?)([jt]sx?)$/;

// Outside `node_modules` if this package is linked. The compiler cannot compile itself while it is loading.
const COMPILER = path.join(__dirname, "../..", path.sep);

/** Libraries are published compiled. A linked workspace package has a real path outside `node_modules`. */
export function isDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file) || file.startsWith(COMPILER);
}

export function isOwnScript(file: string): boolean {
  return SCRIPT_EXTENSION.test(file) && !isDependency(file);
}
