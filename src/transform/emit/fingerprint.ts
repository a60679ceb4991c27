import type { Scopes } from "../../analysis/scopes";
import type { SourceFile } from "../source-file";

/** Tells a script from the others on its page, by its text and its path in the project. Computed on first use. */
export function fingerprintOf({ code, opts }: SourceFile, scopes: Scopes): () => string {
  let fingerprint: string | undefined;
  return () => {
    const [file, root] = [opts.filename ?? "", `${opts.cwd}/`].map((path) => path.replaceAll("\\", "/"));
    const path = file.startsWith(root) ? file.slice(root.length) : file;
    return (fingerprint ??= hash(`${path}\0${code || [...scopes.names]}`));
  };
}

/** 32-bit FNV-1a, as the plugin also runs in browsers, which have no synchronous hash. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193);
  return (sum >>> 0).toString(16).padStart(8, "0");
}
