import { readFile } from "node:fs/promises";
import path from "node:path";
import type { Loader } from "esbuild";
import type { Options } from "../../options";
import { compileModule } from "./compile-module";
import { identifyModule, SCRIPT_EXTENSION } from "./modules";
import { SourceError } from "./source-error";

// The part of esbuild's API in use here. Its own types come only with Vite 6 and 7.
interface Message {
  text: string;
  location: { file: string; line: number; column: number; lineText: string };
}
type Loaded = { contents: string; loader: Loader } | { errors: Message[] } | undefined;
interface Build {
  initialOptions: { loader?: Record<string, Loader> };
  onLoad(files: { filter: RegExp; namespace: string }, load: (file: { path: string }) => Promise<Loaded>): void;
}

function toMessage({ message, place: { line, column } }: SourceError, file: string, code: string): Message {
  const lineText = code.split(/\r\n|[\n\r\u2028\u2029]/)[line - 1];
  // esbuild counts columns in bytes.
  return { text: message, location: { file, line, column: Buffer.byteLength(lineText.slice(0, column)), lineText } };
}

/** For Vite 6 and 7, which scan and pre-bundle with esbuild. */
export function esbuildPlugin(options: Options): { name: string; setup(build: Build): void } {
  return {
    name: "private-params",
    setup(build) {
      build.onLoad({ filter: SCRIPT_EXTENSION, namespace: "file" }, async ({ path: file }) => {
        const source = identifyModule(file);
        if (!source) return undefined;
        const code = await readFile(file, "utf8");
        try {
          const compiled = await compileModule(code, source, options);
          if (!compiled) return undefined;
          const map = Buffer.from(JSON.stringify(compiled.map)).toString("base64");
          return {
            contents: `${compiled.code}\n//# sourceMappingURL=data:application/json;base64,${map}`,
            loader: build.initialOptions.loader?.[path.extname(file)] ?? source.language,
          };
        } catch (error) {
          if (!(error instanceof SourceError)) throw error;
          return { errors: [toMessage(error, file, code)] };
        }
      });
    },
  };
}
