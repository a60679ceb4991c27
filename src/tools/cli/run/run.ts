import path from "node:path";
import { buffer } from "node:stream/consumers";
import { Lines } from "../../shared/lines";
import { type Ending, relay, Supervisor } from "./child";
import { Mirror } from "./mirror";
import { Project } from "./project";
import { nameRestorer, pathRestorer, placeRestorer } from "./reports";
import { projectRootOf, readPathArgument, realPathOf } from "./roots";
import { maskSources, readIfSource, type Source } from "./sources";
import { runOnInput } from "./stdin";
import { Command } from "./tools";
import { lostFiles, writeBack } from "./write-back";

/** Runs a command so that it sees private parameters as ordinary ones. */
export async function run(words: string[]): Promise<Ending> {
  const command = new Command(words);
  const { stdinFile } = command;
  if (stdinFile) {
    const input = await buffer(process.stdin);
    return supervised((supervisor) => runOnInput(words, stdinFile, input, supervisor));
  }

  // On Windows the current folder may be spelled through a junction, or with a short name.
  process.chdir(realPathOf(".") ?? ".");
  const project = readProject(command);
  const sources = [...project.files.values()].flatMap((file) => readIfSource(file.path, file.bytes) ?? []);
  if (sources.length === 0) return supervised((supervisor) => supervisor.run(words));

  command.checkServed();
  for (const message of project.unreadable) console.error(`private-params: ${message}`);
  return supervised(async (supervisor) => {
    const mirror = new Mirror(project);
    try {
      return await runInMirror(command, project, sources, mirror, supervisor);
    } finally {
      mirror.remove();
    }
  });
}

async function supervised(action: (supervisor: Supervisor) => Promise<Ending>): Promise<Ending> {
  const supervisor = new Supervisor();
  try {
    return await action(supervisor);
  } finally {
    supervisor.release();
  }
}

/** The project around the current folder, and any other that an argument leads to. */
function readProject(command: Command): Project {
  if (process.cwd() === path.parse(process.cwd()).root) {
    throw new Error("private-params run would have to copy the whole disk. Run it in the project's folder.");
  }
  const project = new Project();
  project.add(projectRootOf(process.cwd()));
  for (const { existing, isAbsolute, rest } of command.args.flatMap((arg) => readPathArgument(arg) ?? [])) {
    const isGlob = /[*{]/.test(rest);
    // The arguments of another command may be anything, such as a script to run or a file to write.
    if (project.holds(existing) || (rest && !isGlob) || (isAbsolute && !command.isKnown)) continue;
    if (!existing.split(path.sep).includes("node_modules")) project.add(projectRootOf(existing));
  }
  return project;
}

/** A relative path leads to the right place as it is. */
function mirroredArgument(arg: string, project: Project, mirror: Mirror): string {
  const found = readPathArgument(arg);
  if (!found?.isAbsolute || !project.holds(found.existing)) return arg;
  return found.prefix + mirror.pathOf(found.existing) + found.rest;
}

async function runInMirror(
  command: Command,
  project: Project,
  sources: Source[],
  mirror: Mirror,
  supervisor: Supervisor,
): Promise<Ending> {
  const { checksTypes } = command.tool;
  const { standIns, masked } = maskSources(project, sources, checksTypes);
  mirror.fill(new Map(masked.map((source) => [source.file, source.encode(source.masked.text)])));

  const restorers = [
    pathRestorer(mirror, project.roots),
    ...masked.filter((source) => source.masked.movesText).map(placeRestorer),
    nameRestorer(standIns),
  ];
  const broken = sources.filter(({ syntax }) => syntax.errors.length > 0);
  const reported = new Set<Source>();
  const restore = (text: string): string => {
    for (const source of broken) if (text.includes(path.basename(source.file))) reported.add(source);
    return restorers.reduce((result, restorer) => restorer(result), text);
  };

  const cwd = mirror.pathOf(process.cwd());
  const colors = command.colorsFor(process.stdout);
  const args = command.args.map((arg) => mirroredArgument(arg, project, mirror));
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const words = [
    ...command.words.slice(0, command.firstArgument),
    ...args.toSpliced(end, 0, ...command.guards, ...colors.args),
  ];
  const ending = await supervisor.run(words, {
    cwd,
    env: { ...colors.env, PWD: cwd, GIT_OPTIONAL_LOCKS: "0" },
    stdio: ["inherit", "pipe", "pipe"],
    connect({ stdout, stderr }) {
      relay(stdout!, process.stdout, restore);
      relay(stderr!, process.stderr, restore);
    },
  });
  // A tool that was stopped may have left a file half written.
  if (typeof ending !== "number" || supervisor.signal) return ending;

  const changes = mirror.changes();
  const problems = [
    ...(ending === 0 ? [] : [...reported].flatMap(explainErrors)),
    ...(checksTypes ? [] : await writeBack(changes, masked, standIns)),
    // What a type checker changes is the output of an earlier build.
    ...lostFiles([...mirror.createdFiles(), ...(checksTypes ? changes.map(({ file }) => file) : [])]),
  ];
  for (const problem of problems) console.error(`private-params: ${problem}`);
  return supervisor.signal ?? (ending || (problems.length > 0 ? 1 : 0));
}

/** To the tool, a misused private name is only an unexpected token. */
function explainErrors({ file, text, syntax }: Source): string[] {
  const lines = new Lines(text);
  return syntax.errors.map(({ offset, message }) => {
    const { line, character } = lines.positionOf(offset);
    return `${path.relative("", file)}:${line + 1}:${character + 1}: ${message}`;
  });
}
