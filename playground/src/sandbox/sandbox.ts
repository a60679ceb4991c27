import { type Level, MAX_CHARACTERS, MAX_LINES, MAX_SECONDS, type Report } from "./protocol";
import workerScript from "./worker.ts?bundle";

// The frame has an origin of its own, so no access to the page or its storage, and a policy that allows no request.
// The code runs in the frame's worker, which inherits both, has no DOM to navigate, and ends when the frame is removed.
const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' blob:; worker-src blob:">
<script>
  onmessage = ({ data: { workerScript, code }, ports }) => {
    onmessage = null;
    const url = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
    self.worker = new Worker(url);
    worker.postMessage(code, ports);
  };
</script>`;

const START_SECONDS = 30;

export type Ending = "finished" | "unstarted" | "timeout" | "overflow";

export interface Listener {
  print(level: Level, text: string): void;
  end(ending: Ending): void;
}

/** One run of some code. */
export class Sandbox {
  readonly #frame = document.createElement("iframe");
  readonly #channel = new MessageChannel();
  readonly #listener: Listener;
  #deadline = setTimeout(() => this.#end("unstarted"), START_SECONDS * 1000);
  #isIdle = false;
  #lines = 0;
  #characters = 0;

  constructor(code: string, listener: Listener) {
    this.#listener = listener;
    this.#channel.port1.onmessage = ({ data }: MessageEvent<Report>) => this.#receive(data);
    this.#channel.port1.addEventListener("message", () => this.#startClock(), { once: true });
    this.#frame.sandbox.add("allow-scripts");
    this.#frame.hidden = true;
    this.#frame.srcdoc = FRAME;
    this.#frame.onload = () =>
      this.#frame.contentWindow?.postMessage({ workerScript, code }, "*", [this.#channel.port2]);
    document.body.append(this.#frame);
  }

  /** Ends the run, and tells the listener nothing. */
  close(): void {
    clearTimeout(this.#deadline);
    this.#channel.port1.onmessage = null;
    this.#channel.port1.close();
    this.#frame.remove();
  }

  /** The code's time counts from its first report, so that a slow start costs it nothing. */
  #startClock(): void {
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => (this.#isIdle ? this.close() : this.#end("timeout")), MAX_SECONDS * 1000);
  }

  #receive(report: Report): void {
    if (report.type === "print") this.#print(report.level, String(report.text));
    if (report.type === "idle") {
      // The frame stays until the deadline, for output that no timer announced, such as a rejected promise.
      this.#isIdle = true;
      this.#listener.end("finished");
    }
  }

  #print(level: Level, text: string): void {
    const shown = text.slice(0, MAX_CHARACTERS - this.#characters).split("\n", MAX_LINES - this.#lines);
    if (shown.length > 0) this.#listener.print(level, shown.join("\n"));
    this.#lines += shown.length;
    this.#characters += text.length;
    if (shown.length === 0 || shown.join("\n") !== text) this.#end("overflow");
  }

  #end(ending: Ending): void {
    this.close();
    this.#listener.end(ending);
  }
}
