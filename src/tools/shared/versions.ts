/**
 * The oldest version of each tool that is served, by the name that messages give it. `docs/tools.md` lists them too.
 */
export const OLDEST = {
  "@babel/core": "7.24.0",
  "@babel/register": "7.23.7",
  "@typescript-eslint/parser": "8.0.0",
  Bun: "1.2.0",
  esbuild: "0.17.0",
  ESLint: "9.0.0",
  Jest: "29.0.0",
  knip: "5.0.0",
  Node: "20.19.0",
  Prettier: "3.0.0",
  Rolldown: "1.0.0",
  Rollup: "2.78.0",
  tsdown: "0.21.9",
  tsup: "7.0.0",
  tsx: "4.7.0",
  TypeScript: "5.3.0",
  "typescript-eslint": "8.0.0",
  Vite: "6.0.0",
  Vitest: "3.0.0",
  webpack: "5.61.0",
};

export type Tool = keyof typeof OLDEST;

/** Compares by the first three numbers, so a prerelease counts as its release. */
export function isAtLeast(found: string, oldest: string): boolean {
  const [have, need] = [found, oldest].map((version) => version.split(/\D/, 3).map(Number));
  const difference = need.map((part, index) => (have[index] ?? 0) - part).find((each) => each !== 0) ?? 0;
  // A version that cannot be read gives `NaN`, and passes.
  return !(difference < 0);
}

/**
 * Stops with a clear message if a tool is older than an integration needs. The peer ranges cannot do it: npm refuses
 * to install beside an optional peer of another version, even for someone who never loads that integration.
 */
export function requireVersion(tool: Tool, found: string): void {
  const oldest = OLDEST[tool];
  if (!isAtLeast(found, oldest)) {
    throw new Error(`babel-plugin-private-params needs ${tool} ${oldest} or later here, but found ${found}.`);
  }
}
