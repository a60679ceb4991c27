import fs from "node:fs";
import path from "node:path";
import { OLDEST } from "../../../shared/versions";
import { setValue } from "../edit/json";
import type { Plan } from "../plan";
import { foldersUp, installedFolder, OWN_NAME, type Package } from "../project/packages";
import { checkVersion } from "./versions";

/** Changes a dependency where it stands, or adds it for development. Returns whether that could be planned. */
export function setDependency(plan: Plan, pkg: Package, name: string, range: string): boolean {
  const field = pkg.declared(name)?.field ?? "devDependencies";
  const advice = `Set "${name}" to "${range}" in \`${field}\`.`;
  const isPlanned = plan.edit(pkg.file, advice, (text) => setValue(text, [field, name], range, { sorted: true }));
  plan.needsInstall ||= isPlanned;
  return isPlanned;
}

/** Sees that each package whose files name this one can load it, and the Babel that it compiles with. */
export function addDependencies(plan: Plan): void {
  for (const [pkg, { needsBabel, needsCommands }] of plan.users) {
    const needsItsOwn = plan.manager.isPlugAndPlay || (plan.manager.isModernYarn && needsCommands);
    const isProvided = needsItsOwn ? pkg.declared(OWN_NAME) : isDeclaredAround(plan, pkg);
    if (!isProvided && pkg.manifest.name !== OWN_NAME) setDependency(plan, pkg, OWN_NAME, ownRange(plan, pkg));
    if (!needsBabel) continue;
    // Babel is this package's peer, so it belongs beside it.
    const holder = (isProvided && !needsItsOwn && pkg.providerOf(OWN_NAME)) || pkg;
    if (lacksBabel(plan, holder)) setDependency(plan, holder, "@babel/core", `^${OLDEST["@babel/core"]}`);
    else if (pkg.providerOf("@babel/core")) checkVersion(plan, pkg, "@babel/core");
  }
}

function isDeclaredAround(plan: Plan, pkg: Package): boolean {
  if (pkg.declared(OWN_NAME) || (pkg !== pkg.root && plan.users.has(pkg.root))) return true;
  return foldersUp(pkg.folder)
    .slice(1)
    .some((folder) => plan.mentions(path.join(folder, "package.json"), `"${OWN_NAME}"`));
}

/** As another package of the workspace asks for it, or else for the version that is running. */
function ownRange(plan: Plan, pkg: Package): string {
  const model = plan.project.all.find((each) => each.declared(OWN_NAME));
  if (!model) {
    const manifest = fs.readFileSync(path.join(__dirname, "../../../../../package.json"), "utf8");
    return `^${(JSON.parse(manifest) as { version: string }).version}`;
  }
  return model.declared(OWN_NAME)!.range.replace(/(?<=^(?:file|link|portal):).*/, (place) => {
    return path.isAbsolute(place) ? place : path.relative(pkg.folder, model.path(place)).replaceAll(path.sep, "/");
  });
}

/** npm, pnpm and Bun install a peer unless they are told not to. Yarn never does. */
function lacksBabel(plan: Plan, pkg: Package): boolean {
  if (pkg.providerOf("@babel/core")) return false;
  const ours = installedFolder(OWN_NAME, pkg.folder);
  if (!ours) return plan.manager.name === "yarn";
  return ![pkg.folder, fs.realpathSync(ours)].some((folder) => installedFolder("@babel/core", folder));
}
