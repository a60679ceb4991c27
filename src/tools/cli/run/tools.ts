import path from "node:path";

/** What `run` has to know about a tool. */
interface Tool {
  /** It checks types, and changes no source file. */
  checksTypes?: boolean;
  /** The arguments that keep it running. */
  staysRunning?: RegExp;
  /** The arguments that make it write files other than the sources. */
  emits?: RegExp;
  /** The arguments that make it rewrite sources, or for a tool that does so unasked, those that stop it. */
  rewrites?: { with: RegExp } | { without: RegExp };
  /** For a tool that walks into `node_modules`: the argument that keeps it out. */
  skipDependencies?: string;
  /** The arguments that lead it into `node_modules` all the same. */
  entersDependencies?: RegExp;
  /** The option that names the file whose text is on standard input. */
  stdinOption?: string;
  /** For a tool that ignores `FORCE_COLOR`: the argument for colours, and those that have settled the matter. */
  colors?: { force: string; chosen: RegExp };
}

const TOOLS: Record<string, Tool> = {
  oxlint: {
    staysRunning: /^--lsp$/,
    emits: /^--init$/,
    rewrites: { with: /^--fix/ },
    skipDependencies: "--ignore-pattern=node_modules",
    entersDependencies: /^--no-ignore$/,
  },
  oxfmt: {
    staysRunning: /^--lsp$/,
    emits: /^--(?:init|migrate)$/,
    rewrites: { without: /^--(?:check|list-different)$/ },
    entersDependencies: /^--with-node-modules$/,
    stdinOption: "--stdin-filepath",
  },
  biome: {
    staysRunning: /^(?:--watch|--use-server|biome (?:start|lsp-proxy))$/,
    emits: /^(?:--reporter-file|--log-file|biome (?:init|migrate|upgrade))$/,
    rewrites: { with: /^--(?:write|fix|suppress)$/ },
    stdinOption: "--stdin-file-path",
    colors: {
      force: "--colors=force",
      chosen: /^(?:--colors|--reporter|biome (?!check$|lint$|format$|ci$|search$).*)$/,
    },
  },
  "vue-tsc": {
    checksTypes: true,
    staysRunning: /^(?:-w|--watch)$/i,
    emits: /^--(?:init|clean|emitDeclarationOnly|outDir|outFile|declarationDir|generateTrace|generateCpuProfile)$/i,
    colors: { force: "--pretty", chosen: /^--pretty$/i },
  },
  "svelte-check": { checksTypes: true, staysRunning: /^--watch$/ },
};

/** The options whose value may lie in `node_modules`, and is not a file to rewrite. */
const TAKES_OTHER_PATH = /^(?:-c|--config|--config-path|--ignore-path|--ignore-pattern|--tsconfig)$/;

/** A command line, and the tool that it starts, directly or through a launcher such as `npx`. */
export class Command {
  readonly tool: Tool = {};
  readonly name: string;
  /** Where the tool's own arguments start. */
  readonly firstArgument: number = 1;
  readonly isKnown: boolean;

  constructor(readonly words: string[]) {
    const names = words.map((word) => path.basename(word).replace(/@.*|\.(?:cmd|exe|[cm]?js)$/, ""));
    const index = names.findIndex((name) => Object.hasOwn(TOOLS, name));
    this.isKnown = index >= 0;
    this.name = names[Math.max(index, 0)];
    if (!this.isKnown) return;
    this.tool = TOOLS[this.name];
    this.firstArgument = index + 1;
  }

  get args(): string[] {
    return this.words.slice(this.firstArgument);
  }

  /** The file that standard input stands for, if the tool is told to read that. */
  get stdinFile(): string | undefined {
    const parts = this.args.flatMap((arg) => arg.split(/(?<=^--[\w-]+)=/));
    const index = parts.findIndex((part) => part === this.tool.stdinOption);
    return index < 0 ? undefined : parts[index + 1];
  }

  /** The arguments that keep a tool from writing through the mirror's links to packages. */
  get guards(): string[] {
    return this.rewrites && this.tool.skipDependencies ? [this.tool.skipDependencies] : [];
  }

  /** Throws if the command asks for something that a mirror cannot give. */
  checkServed(): void {
    const { staysRunning, emits, entersDependencies } = this.tool;
    const refuse = (found: string | undefined, reason: string): void => {
      if (found) throw new Error(`private-params run cannot serve \`${found}\`. ${reason}`);
    };
    refuse(this.find(staysRunning), "The mirror is made once, so the tool would not see your edits.");
    refuse(this.find(emits), "Files that a tool creates in the mirror are not kept.");
    if (!this.rewrites) return;
    const reason = "It would rewrite files in node_modules, to which the mirror only links.";
    refuse(this.find(entersDependencies) ?? this.namedDependency(), reason);
  }

  /** The tool writes to a pipe, so it has to be told when that pipe leads to a terminal. */
  colorsFor(terminal: NodeJS.WriteStream): { args: string[]; env: NodeJS.ProcessEnv } {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    if (!terminal.isTTY || NO_COLOR || FORCE_COLOR === "0" || TERM === "dumb") return { args: [], env: {} };
    const { colors } = this.tool;
    const args = colors && !this.find(colors.chosen) ? [colors.force] : [];
    return { args, env: { FORCE_COLOR: FORCE_COLOR ?? "1", CLICOLOR_FORCE: "1" } };
  }

  private get rewrites(): boolean {
    const { rewrites } = this.tool;
    return !!rewrites && ("with" in rewrites ? !!this.find(rewrites.with) : !this.find(rewrites.without));
  }

  private namedDependency(): string | undefined {
    const { args } = this;
    const paths = args.filter((arg, index) => !/^[-!]/.test(arg) && !TAKES_OTHER_PATH.test(args[index - 1] ?? ""));
    return paths.find((arg) => path.relative("", arg).split(path.sep).includes("node_modules"));
  }

  /** Options are matched without their values, and a subcommand after the tool's name. */
  private find(pattern: RegExp | undefined): string | undefined {
    const options = this.args.map((arg) => arg.split("=")[0]);
    return [`${this.name} ${options[0]}`, ...options].find((word) => pattern?.test(word));
  }
}
