import { Plan } from "../plan";
import { findPackageManager } from "../project/package-manager";
import { findProject } from "../project/packages";
import { setUpBabel } from "./babel";
import { setUpBundlers } from "./bundlers";
import { addDependencies } from "./dependencies";
import { setUpEslint } from "./eslint";
import { followFormatter } from "./formatting";
import { noteHooks } from "./hooks";
import { noteOtherTools } from "./other-tools";
import { setUpPrettier } from "./prettier";
import { notePublishedSource } from "./publishing";
import { setUpScripts } from "./scripts";
import { setUpTypeScript } from "./typescript";

/** Works out what the project around `folder` lacks. `userAgent` is that of the package manager that started this. */
export function planSetUp(folder: string, userAgent?: string): Plan {
  const project = findProject(folder);
  const plan = new Plan(project, findPackageManager(project.root, userAgent));
  for (const pkg of project.chosen) {
    for (const step of [setUpBabel, setUpBundlers, setUpEslint, setUpPrettier]) step(plan, pkg);
    setUpScripts(plan, pkg, { canReplaceTsc: setUpTypeScript(plan, pkg) });
    noteHooks(plan, pkg);
    noteOtherTools(plan, pkg);
    notePublishedSource(plan, pkg);
  }
  addDependencies(plan);
  followFormatter(plan);
  return plan;
}
