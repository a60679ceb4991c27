import path from "node:path";

/** What `run` has to know about a tool. */
interface Tool {
  /** It checks types, and changes no source file. */
  checksTypes?: boolean;
  /** The arguments that keep it running. */
  staysRunning?: RegExp;
  /** The arguments that make it write files other than the sources. */
  emits?: RegExp;
  /** The arguments that make it rewrite files in `node_modules`. */
  entersDependencies?: RegExp;
  /** The option that names the file whose text is on standard input. */
  stdinOption?: string;
  /** For a tool that ignores `FORCE_COLOR`: the argument for colours, and those that have settled the matter. */
  colors?: { force: string; chosen: RegExp };
}

const TOOLS: Record<string, Tool> = {
  oxlint: { staysRunning: /^--lsp$/, emits: /^--(?:init|suppress-all|prune-suppressions)$/ },
  oxfmt: {
    staysRunning: /^--lsp$/,
    emits: /^--(?:init|migrate)$/,
    entersDependencies: /^--with-node-modules$/,
    stdinOption: "--stdin-filepath",
  },
  biome: {
    staysRunning: /^(?:--watch|--use-server|biome (?:start|lsp-proxy))$/,
    emits: /^(?:--reporter-file|--log-file|biome (?:init|migrate|upgrade))$/,
    stdinOption: "--stdin-file-path",
    colors: {
      force: "--colors=force",
      chosen: /^(?:--colors|--reporter|biome (?!check$|lint$|format$|ci$|search$).*)$/,
    },
  },
  "vue-tsc": {
    checksTypes: true,
    staysRunning: /^(?:-w|--watch)$/i,
    emits: /^--(?:init|clean|emitDeclarationOnly|generateTrace|generateCpuProfile)$/i,
    colors: { force: "--pretty", chosen: /^--pretty$/i },
  },
  "svelte-check": { checksTypes: true, staysRunning: /^--watch$/ },
};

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

  /** Throws if the command asks for something that a mirror cannot give. */
  checkServed(): void {
    const { staysRunning, emits, entersDependencies } = this.tool;
    const reasons = [
      [staysRunning, "The mirror is made once, so the tool would not see your edits. Run it once for each check."],
      [emits, "Files that a tool creates in the mirror are not kept. Run that without private-params."],
      [entersDependencies, "The mirror only links to node_modules, and nothing may be written through a link."],
    ] as const;
    for (const [pattern, reason] of reasons) {
      const found = this.find(pattern);
      if (found) throw new Error(`private-params run cannot serve \`${found}\`. ${reason}`);
    }
  }

  /** The tool writes to a pipe, so it has to be told when that pipe leads to a terminal. */
  colorsFor(terminal: NodeJS.WriteStream): { args: string[]; env: NodeJS.ProcessEnv } {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    if (!terminal.isTTY || NO_COLOR || FORCE_COLOR === "0" || TERM === "dumb") return { args: [], env: {} };
    const { colors } = this.tool;
    const args = colors && !this.find(colors.chosen) ? [colors.force] : [];
    return { args, env: { FORCE_COLOR: FORCE_COLOR ?? "1", CLICOLOR_FORCE: "1" } };
  }

  /** Options are matched without their values, and a subcommand after the tool's name. */
  private find(pattern: RegExp | undefined): string | undefined {
    const options = this.args.map((arg) => arg.split("=")[0]);
    return [`${this.name} ${options[0]}`, ...options].find((word) => pattern?.test(word));
  }
}
