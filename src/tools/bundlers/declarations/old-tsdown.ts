import { GENERATOR } from "./rolldown";

/**
 * tsdown makes the declarations for CommonJS in a build without the user's plugins. Before 0.21.9 it has no hook that
 * reaches that build, which then fails with a bare parse error if a private parameter is in a public signature.
 */
export class OldTsdown {
  /** Set when tsdown calls the hook that came with that release. */
  isRuledOut = false;
  private isTsdown = false;
  private hasDeclarations = false;
  private hasCommonJs = false;

  notePlugins(plugins: unknown): void {
    const names = ([plugins].flat(Infinity) as ({ name?: string } | undefined)[]).map((plugin) => plugin?.name);
    this.isTsdown ||= names.some((name) => name?.startsWith("tsdown:"));
    this.hasDeclarations ||= names.includes(GENERATOR);
  }

  noteFormat(format?: string): void {
    this.hasCommonJs ||= format === "cjs";
  }

  /** Only a warning, since the build works while the syntax stays out of the declarations. */
  noteSyntax(): void {
    if (this.isRuledOut || !this.isTsdown || !this.hasDeclarations || !this.hasCommonJs) return;
    this.isRuledOut = true;
    console.warn(
      "babel-plugin-private-params needs tsdown 0.21.9 or later to write declarations for CommonJS, but found an older one.",
    );
  }
}
