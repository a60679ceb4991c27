import type { PrivateParamsMetadata } from "../../babel/metadata";
import type { Options } from "../../options";
import type { Place } from "./error";

export type Language = "js" | "jsx" | "ts" | "tsx";

/** What a warning has in common with a `CompileError`, so that a tool can report both alike. */
export interface Warning {
  reasonCode: string;
  message: string;
  loc: Place;
}

interface FileOptions {
  /** Names the file in messages and in the source map. Nothing is read from disk. */
  filename: string;
  /** Default: by the extension, and otherwise JavaScript with JSX. */
  language?: Language;
  /** Default: by the extension, and otherwise a module if it imports or exports. */
  sourceType?: "module" | "script";
}

export interface Source extends FileOptions {
  /** Set if the file's top level is its own even without an `import` or `export`, as it is in CommonJS. */
  hasOwnScope?: boolean;
}

export interface CompileOptions extends FileOptions, Options {
  /** Takes the place of `console.warn`. */
  onWarning?: (warning: Warning) => void;
}

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface CompileResult {
  code: string;
  map: SourceMap;
  metadata: PrivateParamsMetadata;
}

export interface Compiled extends CompileResult {
  isModule(): boolean;
}
