import fs from "node:fs";
import path from "node:path";
import { readIfPresent } from "../../../shared/files";
import { stringsIn, valueAt } from "../edit/json";
import type { Package } from "./packages";

const LOCKFILES = {
  npm: ["package-lock.json", "npm-shrinkwrap.json"],
  pnpm: ["pnpm-lock.yaml", "pnpm-workspace.yaml"],
  yarn: ["yarn.lock", ".yarnrc.yml"],
  bun: ["bun.lock", "bun.lockb"],
};

type Name = keyof typeof LOCKFILES;

export interface PackageManager {
  /** `undefined` if the project has the lockfiles of several, and does not say which it uses. */
  name: Name | undefined;
  /** Yarn 2 and later, which gives a package of a workspace only the commands that it depends on itself. */
  isModernYarn: boolean;
  /** Whether it installs without a `node_modules`. */
  isPlugAndPlay: boolean;
}

function isName(name: string | undefined): name is Name {
  return name !== undefined && Object.hasOwn(LOCKFILES, name);
}

/** Goes by package.json, then by the lockfile, and then by the package manager that started this command. */
export function findPackageManager({ folder, manifest }: Package, userAgent = ""): PackageManager {
  const has = (file: string) => fs.existsSync(path.join(folder, file));
  const [field = ""] = stringsIn([manifest.packageManager, valueAt(manifest, "devEngines", "packageManager", "name")]);
  const locked = Object.keys(LOCKFILES).filter((each) => LOCKFILES[each as Name].some(has));
  const named = field.split("@")[0];
  const isAmbiguous = !isName(named) && locked.length > 1;
  const name = isAmbiguous ? undefined : [named, locked[0], userAgent.split("/")[0], "npm"].find(isName);

  const hasModernLockfile = readIfPresent(path.join(folder, "yarn.lock")).includes("__metadata:");
  const isModernYarn = name === "yarn" && (/^yarn@(?!1\.)/.test(field) || has(".yarnrc.yml") || hasModernLockfile);
  const linksFolders = /^nodeLinker: *["']?(node-modules|pnpm)/m.test(readIfPresent(path.join(folder, ".yarnrc.yml")));
  return { name, isModernYarn, isPlugAndPlay: isModernYarn && !linksFolders };
}
