import { OLDEST, type Tool } from "../../../shared/versions";
import type { Plan } from "../plan";
import type { Package } from "../project/packages";

export function isTooOld(pkg: Package, tool: Tool): boolean {
  return pkg.has(tool.toLowerCase(), `<${OLDEST[tool]}`);
}

/** Whether a tool may be set up. One that is too old is left alone, as its integration would stop it from running. */
export function checkVersion(plan: Plan, pkg: Package, tool: Tool): boolean {
  if (!isTooOld(pkg, tool)) return true;
  const name = tool.toLowerCase();
  plan.task(
    (pkg.providerOf(name) ?? pkg).file,
    `${tool} ${pkg.versionOf(name)} is too old. Upgrade it to ${OLDEST[tool]} or later, and run this again.`,
  );
  return false;
}
