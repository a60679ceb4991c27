import type { Tool } from "../../../shared/versions";
import type { Plan } from "../plan";
import { OWN_NAME, type Package } from "../project/packages";
import { argumentsOf, type Command, programOf } from "../project/shell";
import { manual, scriptNames } from "./configs";
import { checkVersion } from "./versions";

const DECLARATIONS = "Write declarations with `private-params-tsc --declaration --emitDeclarationOnly`.";
const SWC = `Run Babel before it. ${manual("recipes.md")}`;
const JEST =
  "Use Jest's own Babel transform with @babel/preset-typescript, and check types with `private-params-tsc --noEmit`.";

/** Packages that cannot read the syntax, each with the way round it. */
const UNSERVED: Record<string, string> = {
  "ts-jest": JEST,
  "@swc/jest": JEST,
  "@swc/cli": SWC,
  "swc-loader": SWC,
  "ts-loader": "Use babel-loader with @babel/preset-typescript, and check types with `private-params-tsc --noEmit`.",
  "@rollup/plugin-typescript": "Strip types with a plugin that transforms, such as rollup-plugin-esbuild.",
  "rollup-plugin-typescript2": "Strip types with a plugin that transforms, such as rollup-plugin-esbuild.",
  "rollup-plugin-dts": DECLARATIONS,
  "vite-plugin-dts": DECLARATIONS,
  "unplugin-dts": DECLARATIONS,
  "@typescript/native-preview": "Use TypeScript 7.1 or later, with `private-params-tsc` in the place of `tsgo`.",
  "tsc-watch": "Use `private-params-tsc --watch`.",
  "react-scripts": "It reads no Babel config, so keep the syntax in a package that is compiled on its own.",
};

/** A tool that is served, but whose set-up depends too much on the project to be written for it. */
interface ByHand {
  isUsed(pkg: Package): boolean;
  tool?: Tool;
  /** Where it is set up. The first that exists is named. */
  files: string[];
  /** What one of those files, or package.json, has once that is done. */
  sign: string;
  advice: string;
}

const declares = (name: string) => (pkg: Package) => pkg.declared(name) !== undefined;
const runs = (test: (program: string, args: string[]) => boolean) => (pkg: Package) =>
  pkg.commands.some((command: Command) => test(programOf(command), argumentsOf(command)));

const BY_HAND: ByHand[] = [
  {
    isUsed: declares("next"),
    files: scriptNames("next.config"),
    sign: "ignoreBuildErrors",
    advice: `Next's own type check cannot read the syntax. With TypeScript, set \`typescript.ignoreBuildErrors\`. ${manual("next.md")}`,
  },
  {
    isUsed: (pkg) => declares("webpack")(pkg) && !declares("babel-loader")(pkg),
    files: scriptNames("webpack.config"),
    sign: "babel-loader",
    advice: `webpack reads the syntax through babel-loader. Add that, and run this again. ${manual("recipes.md")}`,
  },
  {
    isUsed: declares("@rspack/core"),
    files: scriptNames("rspack.config"),
    sign: "babel-loader",
    advice: `Rspack needs a rule that runs babel-loader first. ${manual("recipes.md")}`,
  },
  {
    isUsed: declares("@rsbuild/core"),
    files: scriptNames("rsbuild.config"),
    sign: "private-params",
    advice: `Rsbuild needs @rsbuild/plugin-babel, with the plugin "private-params". ${manual("recipes.md")}`,
  },
  {
    isUsed: declares("knip"),
    tool: "knip",
    files: [...scriptNames("knip.config"), ...scriptNames("knip"), "knip.json", "knip.jsonc"],
    sign: `${OWN_NAME}/knip`,
    advice: `knip needs the \`compilers\` from "${OWN_NAME}/knip", in knip.config.js. ${manual("recipes.md")}`,
  },
  {
    isUsed: declares("nuxt"),
    files: scriptNames("nuxt.config"),
    sign: `${OWN_NAME}/vite`,
    advice: `Put \`privateParams()\` from "${OWN_NAME}/vite" in \`vite.plugins\`. Nuxt's server code is built without it.`,
  },
  {
    isUsed: (pkg) => pkg.find(scriptNames("vitest.workspace")) !== undefined,
    files: scriptNames("vitest.workspace"),
    sign: `${OWN_NAME}/vite`,
    advice: `Each project that is written out here needs \`privateParams()\` from "${OWN_NAME}/vite" in its \`plugins\`.`,
  },
  {
    isUsed: (pkg) => pkg.runs("esbuild").length > 0 || declares("esbuild")(pkg),
    tool: "esbuild",
    files: ["esbuild", "esbuild.config", "build", "scripts/build"].flatMap(scriptNames),
    sign: `${OWN_NAME}/esbuild`,
    advice: `esbuild takes plugins only from a script. Give \`build\` the one from "${OWN_NAME}/esbuild". ${manual("bundlers.md")}`,
  },
  {
    isUsed: runs(
      (program, args) =>
        ["tsx", "ts-node", "mocha", "ava"].includes(program) || (program === "node" && args.includes("--test")),
    ),
    tool: "tsx",
    files: [],
    sign: "/register",
    advice: `To run sources as they are, start Node with \`--import ${OWN_NAME}/register\`. ${manual("node.md")}`,
  },
  {
    isUsed: (pkg) =>
      pkg.find(["bunfig.toml"]) !== undefined ||
      Object.values(pkg.scripts).some((script) => /\bbun (test|build|.*\.[jt]sx?)\b/.test(script)),
    files: ["bunfig.toml"],
    sign: "private-params",
    advice: `Bun needs \`preload = ["${OWN_NAME}/bun"]\` in bunfig.toml, and \`bun build\` runs no plugins. ${manual("node.md")}`,
  },
];

/** Names the tools that this command does not set up. */
export function noteOtherTools(plan: Plan, pkg: Package): void {
  for (const [name, wayRound] of Object.entries(UNSERVED)) {
    if (pkg.declared(name)) plan.note(pkg.file, `${name} cannot read the syntax. ${wayRound}`);
  }
  if (pkg.runs("deno").length > 0)
    plan.note(pkg.file, "Deno cannot read the syntax. Compile first, and run the output.");

  for (const { isUsed, tool, files, sign, advice } of BY_HAND) {
    if (!isUsed(pkg)) continue;
    if (tool && pkg.declared(tool)) checkVersion(plan, pkg, tool);
    const file = pkg.find(files);
    const isDone = file
      ? plan.mentions(file, sign)
      : Object.values(pkg.scripts).some((script) => script.includes(sign));
    if (!isDone) plan.note(file ?? pkg.file, advice);
  }
}
