import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";

// The parts of Rollup's API in use here.
export interface Context {
  error(message: string): never;
}
interface OutputOptions {
  dir?: string;
  file?: string;
}
type Bundle = Record<string, { code?: string; source?: string | Uint8Array }>;

// Declarations have no regular expressions, so these are all the tokens that can hold a `#` as text.
const TEXT = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1/g;
const PRIVATE_PARAMETER = /[(,]\s*(?:(?:static|protected)\s*)?(#[\p{ID_Continue}$]+)/u;

const isDeclarationFile = (fileName: string): boolean => /\.d\.[cm]?ts$/.test(fileName);

/** The error for declarations that hold a private parameter, which no user of the library could parse. */
export function describeLeak(fileName: string, declarations: string): string | undefined {
  const name = PRIVATE_PARAMETER.exec(declarations.replace(TEXT, " "))?.[1];
  return (
    name &&
    `${fileName} would publish the private parameter ${name}: the tool that wrote it cannot read the syntax. ` +
      "Turn its declarations off, and write them with `private-params-tsc --declaration --emitDeclarationOnly`."
  );
}

function refuseInBundle(this: Context, _options: OutputOptions, bundle: Bundle): void {
  for (const [fileName, { code, source = "" }] of Object.entries(bundle)) {
    const leak = isDeclarationFile(fileName) && describeLeak(fileName, code ?? Buffer.from(source).toString());
    if (leak) this.error(leak);
  }
}

/** An output folder may be the project's root, so this leaves out its packages and hidden folders. */
function declarationsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return /^\.|^node_modules$/.test(entry.name) ? [] : declarationsIn(file);
    return entry.isFile() && isDeclarationFile(file) ? [file] : [];
  });
}

/** Some plugins, such as vite-plugin-dts, write their files beside the bundle themselves. */
function refuseOnDisk(this: Context, { dir, file = "" }: OutputOptions): void {
  const folder = dir ?? path.dirname(file);
  for (const each of existsSync(folder) ? declarationsIn(folder) : []) {
    const leak = describeLeak(each, readFileSync(each, "utf8"));
    if (leak) this.error(leak);
  }
}

/** Rollup hooks that fail a build in which another plugin, reading the sources for itself, wrote a private parameter. */
export const leakGuards: object = {
  generateBundle: { order: "post", handler: refuseInBundle },
  writeBundle: { order: "post", sequential: true, handler: refuseOnDisk },
};
