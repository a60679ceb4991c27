import { compileAsync, isDependency } from "../compile/modules";
import type { Language } from "../compile/types";
import { type CompileModule, compileScript, fileOf } from "../rollup/plugin";

const INLINE_SCRIPT = /[?&]html-proxy\b.*\.js$/;
const SCANNED_SCRIPT = "virtual-module:";

/**
 * Adds the modules that only Vite has. Rolldown's `moduleType` is trusted only where it came from a `<script>` tag:
 * it is also "js" for every file of a kind that Rolldown does not know.
 */
export const compileModule: CompileModule = async (code, options, moduleType = "") => {
  const { filename: id } = options;
  const filename = fileOf(id);
  if (!filename || isDependency(filename)) return null;
  if (INLINE_SCRIPT.test(id)) return compileAsync(code, { ...options, filename, sourceType: "module" });
  if (id.startsWith(SCANNED_SCRIPT) && /^[jt]sx?$/.test(moduleType)) {
    const language = moduleType as Language;
    return compileAsync(code, { ...options, filename: filename.slice(SCANNED_SCRIPT.length), language });
  }
  return compileScript(code, options);
};
