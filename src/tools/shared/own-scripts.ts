// Tells from a file's name whether it may need compiling. Every file of a build comes by here.
import path from "node:path";

export const SCRIPT_EXTENSION = /\.([cm]?)([jt]sx?)$/;

// This package's own code, which is outside `node_modules` if the package is linked. It counts as a dependency, because
// the compiler cannot compile itself while it is loading.
const COMPILER = path.join(__dirname, "../..", path.sep);

/**
 * Dependencies are not compiled, since libraries are published compiled. A linked workspace package is not one, as its
 * real path is outside `node_modules`.
 */
export function isDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file) || file.startsWith(COMPILER);
}

export function isOwnScript(file: string): boolean {
  return SCRIPT_EXTENSION.test(file) && !isDependency(file);
}
