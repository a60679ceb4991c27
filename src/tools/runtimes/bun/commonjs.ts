import { loadBabel } from "../../compile/load-babel";
import { parseCompiled } from "./parse-compiled";

/** Whether a script uses `module`, `exports` or, as another name for that, the `this` of the file. */
function usesExports(filename: string, code: string): boolean {
  let found = false;
  loadBabel().traverse(parseCompiled(filename, code), {
    Program({ scope }) {
      found = scope.hasGlobal("module") || scope.hasGlobal("exports");
    },
    TSExportAssignment() {
      found = true;
    },
    ThisExpression(path) {
      found ||= !path.findParent(
        (each) => each.isClassBody() || (each.isFunction() && !each.isArrowFunctionExpression()),
      );
    },
  });
  return found;
}

/**
 * Before Bun 1.5, a plugin's text that looks like CommonJS is silently never run (oven-sh/bun 27799). A script that
 * exports nothing can run as an ES module, in which Bun has `require` and `__dirname` too. Any other is refused.
 */
export function asModule(filename: string, code: string): string {
  if (!usesExports(filename, code)) return `${code}\nexport {};`;
  throw new Error(
    `${filename}: CommonJS with private parameters needs Bun 1.5.0 or later, but found ${process.versions.bun}. ` +
      "Upgrade Bun, or make the file an ES module.",
  );
}
