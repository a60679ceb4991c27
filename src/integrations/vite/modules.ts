export type Language = "js" | "jsx" | "ts" | "tsx";

/** A JavaScript or TypeScript module of the user's own. */
export interface SourceModule {
  file: string;
  language: Language;
  isCommonJs: boolean;
}

export const SCRIPT_EXTENSION = /\.([cm]?)([jt]sx?)$/;

const DEPENDENCY = /[\\/]node_modules[\\/]/;
const AS_ASSET = /[?&](?:raw|url)(?:&|$)/;
const INLINE_SCRIPT = /[?&]html-proxy\b.*\.js$/;
const SCANNED_INLINE_SCRIPT = "virtual-module:";

function isLanguage(name: string | undefined): name is Language {
  return name === "js" || name === "jsx" || name === "ts" || name === "tsx";
}

/**
 * Returns `undefined` for an id that is not ours to compile. Rolldown's `moduleType` is trusted only where it
 * came from a `<script>` tag: it is also "js" for every file of a kind that Rolldown does not know.
 */
export function identifyModule(id: string, moduleType?: string): SourceModule | undefined {
  const [file] = id.split("?", 1);
  if (id.startsWith("\0") || DEPENDENCY.test(file) || AS_ASSET.test(id)) return undefined;
  if (INLINE_SCRIPT.test(id)) return { file, language: "js", isCommonJs: false };
  if (id.startsWith(SCANNED_INLINE_SCRIPT) && isLanguage(moduleType)) {
    return { file: file.slice(SCANNED_INLINE_SCRIPT.length), language: moduleType, isCommonJs: false };
  }
  const [, format, language] = SCRIPT_EXTENSION.exec(file) ?? [];
  // A .cts file is written with `import` and `export`.
  return isLanguage(language) ? { file, language, isCommonJs: format === "c" && language === "js" } : undefined;
}
