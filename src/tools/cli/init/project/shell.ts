/** A word of a command line: what it says without its quotes, and where it is written. */
export interface Word {
  value: string;
  start: number;
  end: number;
}

export interface Command {
  /** The program, and then its arguments. */
  words: Word[];
  /** What it is started through, such as `cross-env` or `npx`, outermost first. */
  launchers: string[];
  /** Whether it runs in another folder than the script does, as after `cd`. */
  isElsewhere: boolean;
  /** The package that its launcher is told to take it from, as in `npx -p typescript@5 tsc`. */
  fromPackage?: string;
  /** Whether it is one unquoted argument of another command, as in `concurrently tsc oxlint`. */
  isBareArgument?: boolean;
}

const TOKEN = /(?<operator>[;|()`\n]|(?<![<>])&)|(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[<>]&|[^\s;|&()`"'\\])+/gs;

/** Programs that start the command which follows their options, each with the options that take a value. */
const LAUNCHERS: Record<string, string[]> = {
  "cross-env": [],
  env: ["-u", "-C"],
  time: [],
  exec: [],
  dotenv: ["-e", "-v"],
  npx: ["-p", "--package", "-w", "--workspace"],
  bunx: ["-p", "--package"],
  npm: ["--package", "-w", "--workspace", "--prefix"],
  pnpm: ["-F", "--filter", "-C", "--dir", "--package"],
  yarn: ["--cwd", "-p"],
  bun: ["--cwd", "-F", "--filter"],
};

const KEYWORDS = new Set(["if", "then", "elif", "else", "while", "until", "do", "!", "{"]);
const CHANGES_FOLDER = /^(-C|-F|-r|-w|--(cwd|dir|filter|prefix|recursive|workspaces?))(=|$)/;

/** Programs that take whole command lines as arguments. With options listed, only as the value of one of those. */
const TAKE_COMMAND_LINES: Record<string, string[]> = {
  concurrently: [],
  conc: [],
  "cross-env-shell": [],
  sh: ["-c"],
  bash: ["-c"],
  nodemon: ["-x", "--exec"],
  chokidar: ["-c", "--command"],
  tsup: ["--onSuccess"],
  tsdown: ["--on-success"],
};

const CONCURRENTLY_LABELS = /^(-[ncpms]|--(names|prefix|prefix-colors|max-processes|success|hide))$/;

/** The name of a program. It may be written as a path into `node_modules/.bin`, or for `npx` as Biome's package. */
export function programOf({ words }: Command): string {
  return words[0].value.replace(/^.*node_modules\/\.bin\/|^@biomejs\//, "");
}

/** The simple commands in a script of package.json, with those that other commands start. */
export function commandsIn(script: string, offset = 0, isElsewhere = false): Command[] {
  const groups: Word[][] = [[]];
  for (const { 0: written, index, groups: kind } of script.matchAll(TOKEN)) {
    const value = written.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/gs, "$1$2");
    if (kind?.operator) groups.push([]);
    else groups.at(-1)!.push({ value, start: offset + index, end: offset + index + written.length });
  }
  return groups.flatMap((words) => {
    isElsewhere ||= words[0]?.value === "cd";
    const command = unwrap({ words, launchers: [], isElsewhere });
    if (!command) return [];
    const inner = commandLinesOf(command).flatMap(({ value, start, end }) => {
      // Only a word that is quoted as a whole, or not at all, has its text at the same places in the script.
      const at = script.slice(start - offset, end - offset).indexOf(value);
      const commands = at < 0 ? [] : commandsIn(value, start + at, command.isElsewhere);
      return at === 0 ? commands.map((each) => ({ ...each, isBareArgument: true })) : commands;
    });
    return [command, ...inner];
  });
}

function unwrap(command: Command): Command | undefined {
  const first = command.words.findIndex(({ value }) => !/^\w+=/.test(value) && !KEYWORDS.has(value));
  if (first < 0) return undefined;
  const [{ value: name }, ...rest] = command.words.slice(first);
  const itself = { ...command, words: command.words.slice(first) };
  if (!Object.hasOwn(LAUNCHERS, name)) return itself;

  let { isElsewhere, fromPackage } = command;
  let launcher = name;
  while (rest.length > 0) {
    const { value } = rest[0];
    const isVerb =
      launcher === name && ["npm", "pnpm", "yarn", "bun"].includes(name) && /^(exec|x|run|dlx)$/.test(value);
    if (!isVerb && !value.startsWith("-")) break;
    if (isVerb) launcher = `${name} ${value}`;
    isElsewhere ||= CHANGES_FOLDER.test(value);
    if (/^(-p|--package)(=|$)/.test(value)) fromPackage = value.split("=")[1] ?? rest[1]?.value;
    rest.splice(0, LAUNCHERS[name].includes(value) ? 2 : 1);
  }
  // These run only scripts, which are read on their own.
  if (["npm", "npm run", "pnpm run"].includes(launcher)) return itself;
  return unwrap({ words: rest, launchers: [...command.launchers, launcher], isElsewhere, fromPackage });
}

/** The arguments of a command that are command lines themselves. */
export function commandLinesOf(command: Command): Word[] {
  const program = programOf(command);
  if (!Object.hasOwn(TAKE_COMMAND_LINES, program)) return [];
  const options = TAKE_COMMAND_LINES[program];
  return command.words.slice(1).filter(({ value }, index) => {
    const before = command.words[index].value;
    return options.length > 0 ? options.includes(before) : !value.startsWith("-") && !CONCURRENTLY_LABELS.test(before);
  });
}

export function argumentsOf({ words }: Command): string[] {
  return words.slice(1).map(({ value }) => value);
}

/** The value of an option, written as `--name value` or as `--name=value`. */
export function optionOf(command: Command, ...names: string[]): string | undefined {
  const args = argumentsOf(command).flatMap((arg) => (/^--?\w[\w-]*=/.test(arg) ? arg.split(/=(.*)/, 2) : arg));
  const value = args.find((_, index) => names.includes(args[index - 1]));
  return value?.startsWith("-") ? undefined : value;
}
