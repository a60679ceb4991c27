// Prettier asks a parser about pragmas before it shows its options, so the running copy's parser cannot be asked.

const FIRST_COMMENT = /^(?:#!.*\n)?\s*\/\*\*?([^]*?)\*\//;

/** Whether a line of the comment at the top of the file starts with `@` and one of `names`. */
function hasTag(text: string, names: string[]): boolean {
  const lines = FIRST_COMMENT.exec(text)?.[1].split("\n") ?? [];
  return lines.some((line) => names.includes(/^ *(?:\* *)?@(\S+)/.exec(line)?.[1] ?? ""));
}

export const hasPragma = (text: string): boolean => hasTag(text, ["format", "prettier"]);

export const hasIgnorePragma = (text: string): boolean => hasTag(text, ["noformat", "noprettier"]);
