// What the hooks do for every file.
import { fileURLToPath } from "node:url";
import { mayUseSyntax } from "../../syntax/screen";
import { isDependency } from "../compile/screen";

export interface Context {
  format?: string | null;
}
export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
  shortCircuit?: boolean;
}

/** Unlike a bundler, Node also runs `bin/cli` and `OLD.JS`. */
const SCRIPT_NAME = String.raw`(?:\.[cm]?[jt]sx?|[\\/][^.\\/?#]*)`;
const SCRIPT_PATH = new RegExp(`${SCRIPT_NAME}$`, "i");
const SCRIPT_URL = new RegExp(`^file:[^?#]*${SCRIPT_NAME}(?:$|[?#])`, "i");

/** Is not loaded before a file needs it, to keep start-up short. */
export function compiler(): typeof import("./compiler") {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
  return require("./compiler");
}

export function isOwnScriptPath(file: string): boolean {
  return SCRIPT_PATH.test(file) && !isDependency(file);
}

/** A first, cheap test: a URL is turned into a path only for a file that may have the syntax. */
export function mayBeOwnScript(url: string): boolean {
  return !url.includes("/node_modules/") && SCRIPT_URL.test(url);
}

/** The text of what the next hook loaded, or `undefined` if that is no script. */
export function scriptText(url: string, { format, source }: Loaded): string | undefined {
  if (format && !/^(?:module|commonjs|typescript)/.test(format)) return undefined;
  if (typeof source === "string") return source;
  if (!source) return compiler().readIfPresent(fileURLToPath(url));
  const text = (source instanceof Buffer ? source : Buffer.from(source as ArrayBuffer)).toString();
  return text[0] === "\uFEFF" ? text.slice(1) : text;
}

export function mayNeedCompiling(url: string, code: string): boolean {
  return mayUseSyntax(code) && !isDependency(fileURLToPath(url));
}
