import { Refusal } from "../refusal";
import type { NativeBinary } from "./binary";

/** The sections of `tsc --all` whose flags the executable acts on by itself. The API takes all others as options. */
const BUILD_SECTION = "BUILD OPTIONS";
const OWN_SECTIONS = ["### Command-line Options", "### Compiler Diagnostics", BUILD_SECTION];

/** Those among them that have the same effect through the API, or only tune speed. */
const HONOURED = new Set([
  ...["build", "watch", "project", "ignoreConfig", "quiet", "noCheck", "verbose", "force", "stopBuildOnErrors"],
  ...["listFiles", "listFilesOnly", "listEmittedFiles", "builders", "checkers", "singleThreaded"],
]);

const isOff = (value: string | undefined): boolean => value === "false" || value === "null";

/** Whether a flag that matches is given, and not turned off. */
export function hasFlag(args: string[], flag: RegExp): boolean {
  const index = args.findLastIndex((arg) => flag.test(arg));
  return index >= 0 && !isOff(args[index + 1]);
}

/** A command line, read with the installed TypeScript's own list of flags. */
export class Flags {
  /** By long name. A flag that is turned off is left out. */
  private readonly given = new Map<string, string | undefined>();
  private readonly executableOnly = new Set<string>();
  /** Without the flags of `--build`, which the API does not read. */
  readonly forApi: string[] = [];

  constructor(
    binary: NativeBinary,
    readonly args: string[],
    readonly isBuild: boolean,
  ) {
    const bySpelling = new Map<string, { name: string; section: string }>();
    let section = "";
    for (const line of binary.capture(["--all", "--pretty", "false"]).output.split(/\r?\n/)) {
      if (line.startsWith("### ") || line === BUILD_SECTION) section = line;
      const [, name, short] = /^--(\w+)(?:, -(\S))?$/.exec(line) ?? [];
      if (!name || (section === BUILD_SECTION && !isBuild)) continue;
      for (const spelling of [name, short ?? name]) bySpelling.set(spelling.toLowerCase(), { name, section });
      if (OWN_SECTIONS.includes(section)) this.executableOnly.add(name);
    }

    for (let index = 0; index < args.length; index++) {
      const [arg, next] = args.slice(index, index + 2);
      const flag = arg.startsWith("-") ? bySpelling.get(arg.replace(/^--?/, "").toLowerCase()) : undefined;
      if (flag && isOff(next)) this.given.delete(flag.name);
      else if (flag) this.given.set(flag.name, next);
      if (flag?.section === BUILD_SECTION) index += Number(flag.name === "builders" || next === "true" || isOff(next));
      else if (!isBuild || index > 0) this.forApi.push(arg);
    }
  }

  has(name: string): boolean {
    return this.given.has(name);
  }

  /** The options that are on, and that only the executable could act on. */
  unhonoured(options: object): string[] {
    return Object.entries(options)
      .filter(([name, value]) => value !== false && this.executableOnly.has(name) && !HONOURED.has(name))
      .filter(([name, value]) => !(name === "locale" && /^en\b/i.test(String(value))))
      .map(([name]) => name);
  }

  /** `parsed` adds the flags of response files. */
  refuseUnhonoured(parsed: object = {}): void {
    const names = this.unhonoured({ ...Object.fromEntries(this.given), ...parsed }).map((name) => `--${name}`);
    if (names.length === 0) return;
    throw new Refusal(
      `With TypeScript 7, private-params-tsc cannot honour ${names.join(" or ")}: its API has no way to.`,
    );
  }
}
