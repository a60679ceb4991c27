import { compileAsync, importBabelFor } from "../../compile/modules";
import type { Language } from "../../compile/types";
import { compileComponent } from "../../shared/components/compile";
import { COMPONENT_EXTENSION } from "../../shared/components/scripts";
import { isDependency } from "../../shared/own-scripts";
import { type CompileModule, compileScript, fileOf } from "../rollup/plugin";

const INLINE_SCRIPT = /[?&]html-proxy\b.*\.js$/;
const SCANNED_SCRIPT = "virtual-module:";
/** A framework's plugin cuts such a module from the component, which has been compiled by then. */
const PART_OF_COMPONENT = /[?&]type=/;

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
  if (!COMPONENT_EXTENSION.test(filename)) return compileScript(code, options);
  if (PART_OF_COMPONENT.test(id)) return null;
  await importBabelFor(code);
  return compileComponent(code, { ...options, filename });
};
