import type { Result } from "./compiler/result";
import { byId, create } from "./dom";
import { type Level, MAX_CHARACTERS, MAX_LINES, MAX_SECONDS, TESTING_MODULE } from "./sandbox/protocol";
import { type Ending, Sandbox } from "./sandbox/sandbox";

const ENDINGS: Record<Ending, string> = {
  finished: "Finished",
  unstarted: "Not run: the browser did not start the sandbox",
  timeout: `Stopped after ${MAX_SECONDS} seconds`,
  overflow: `Stopped: output is capped at ${MAX_LINES.toLocaleString("en")} lines and ${MAX_CHARACTERS.toLocaleString("en")} characters`,
};

/** Runs code, and shows what it prints. */
export class ConsolePane {
  readonly #lines = byId("console");
  readonly #status = byId("status");
  readonly #stop = byId<HTMLButtonElement>("stop");
  #scroll = 0;
  #sandbox: Sandbox | undefined;
  /** The result that is to be run when it comes. */
  #awaited: Promise<Result> | undefined;

  constructor() {
    this.#stop.onclick = () => {
      this.#cancel();
      this.#setStatus("Stopped", "stopped");
    };
  }

  clear(status: string): void {
    this.#cancel();
    this.#lines.replaceChildren();
    this.#setStatus(status, "ready");
  }

  async run(compiled: Promise<Result>): Promise<void> {
    this.clear("");
    this.#setStatus("Running…", "running");
    this.#awaited = compiled;
    const { code, imports } = await compiled;
    if (this.#awaited !== compiled) return;

    if (code === null) return this.#setStatus("Not run: the source does not compile", "refused");
    const missing = imports.find((name) => name !== TESTING_MODULE);
    if (missing !== undefined) return this.#setStatus(`Not run: the sandbox cannot import "${missing}"`, "refused");
    this.#sandbox = new Sandbox(code, {
      print: (level, text) => this.#print(level, text),
      end: (ending) => this.#setStatus(ENDINGS[ending], ending),
    });
  }

  #print(level: Level, text: string): void {
    this.#lines.append(create("div", `line ${level}`, text));
    // Scrolling forces a layout, so it happens once a frame.
    cancelAnimationFrame(this.#scroll);
    this.#scroll = requestAnimationFrame(() => (this.#lines.scrollTop = this.#lines.scrollHeight));
  }

  #cancel(): void {
    this.#awaited = undefined;
    this.#sandbox?.close();
  }

  #setStatus(text: string, state: Ending | "ready" | "running" | "refused" | "stopped"): void {
    this.#status.textContent = text;
    this.#status.dataset.state = state;
    // A disabled button would drop the focus.
    if (state !== "running" && document.activeElement === this.#stop) byId("run").focus();
    this.#stop.disabled = state !== "running";
  }
}
