import type { ChildProcess, StdioOptions } from "node:child_process";
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import spawn from "cross-spawn";
import { foldersUpFrom } from "./roots";

/** An exit code, or the signal that ended a process. */
export type Ending = number | NodeJS.Signals;

export interface Launch {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  stdio?: StdioOptions;
  /** Connects the streams that `stdio` asks for. */
  connect?(child: ChildProcess): void;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const NOT_FOUND = 127;

/** Holds back the signals that would end this process, and hands them to the command instead. */
export class Supervisor {
  /** The last signal that arrived. */
  signal?: NodeJS.Signals;
  private child?: ChildProcess;

  private readonly forward = (signal: NodeJS.Signals): void => {
    this.signal = signal;
    this.child?.kill(signal);
  };

  constructor() {
    for (const signal of SIGNALS) process.on(signal, this.forward);
  }

  release(): void {
    for (const signal of SIGNALS) process.off(signal, this.forward);
  }

  async run([name, ...args]: string[], { cwd, env, stdio = "inherit", connect }: Launch = {}): Promise<Ending> {
    // A signal that came while the mirror was being made is heard only in a full turn of the event loop.
    await setImmediate().then(setImmediate);
    if (this.signal) return this.signal;
    const child = (this.child = spawn(name, args, { cwd, stdio, env: { ...process.env, ...searchPath(), ...env } }));
    connect?.(child);
    return new Promise((resolve) => {
      child.on("error", ({ code, message }: NodeJS.ErrnoException) => {
        const cause = code === "ENOENT" ? "There is no such command. Is it installed?" : message;
        console.error(`private-params cannot run ${name}. ${cause}`);
        resolve(code === "ENOENT" ? NOT_FOUND : 1);
      });
      child.on("exit", (_, signal) => {
        // A launcher that is killed may leave its native program running, with our pipes open.
        if (signal) setTimeout(() => child.stdio.forEach((stream) => stream?.destroy()), 200).unref();
      });
      child.on("close", (code, signal) => resolve(signal ?? code!));
    });
  }
}

/** The project's own tools come first, as they do in an npm script. */
function searchPath(): NodeJS.ProcessEnv {
  const key = Object.keys(process.env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  const folders = foldersUpFrom(process.cwd()).map((folder) => path.join(folder, "node_modules", ".bin"));
  return { [key]: [...folders, process.env[key] ?? ""].join(path.delimiter) };
}

/** Passes text on in whole lines, so that `rewrite` never sees half of a name or a path. */
export function relay(from: Readable, to: Writable, rewrite: (lines: string) => string): void {
  let pending = "";
  from.setEncoding("utf8");
  from.on("data", (chunk: string) => {
    const end = chunk.lastIndexOf("\n") + 1;
    if (end > 0) to.write(rewrite(pending + chunk.slice(0, end)));
    pending = end > 0 ? chunk.slice(end) : pending + chunk;
  });
  from.on("close", () => pending && to.write(rewrite(pending)));
  // When the reader has gone, as after `| head`, the tool finds its own pipe closed.
  to.on("error", () => from.destroy());
}
