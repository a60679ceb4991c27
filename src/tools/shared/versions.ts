/** Compares by the first three numbers, so a prerelease counts as its release. */
export function isAtLeast(found: string, oldest: string): boolean {
  const [have, need] = [found, oldest].map((version) => version.split(/\D/, 3).map(Number));
  const difference = need.map((part, index) => (have[index] ?? 0) - part).find((each) => each !== 0) ?? 0;
  return !(difference < 0);
}

/**
 * Stops with a clear message if a tool is older than an integration needs. The peer ranges cannot do it: npm refuses
 * to install beside an optional peer of another version, even for someone who never loads that integration.
 */
export function requireVersion(tool: string, found: string, oldest: string): void {
  if (!isAtLeast(found, oldest)) {
    throw new Error(`babel-plugin-private-params needs ${tool} ${oldest} or later here, but found ${found}.`);
  }
}
