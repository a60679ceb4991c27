const { spawn } = require("node:child_process");
const path = require("node:path");
const readline = require("node:readline");
const { cleanEnvironment } = require("../../../support/packed");

const CURSOR = "‸";

/** Talks to the tsserver installed in `folder` as an editor does. File names are relative to `folder`. */
class Server {
  #pending = new Map();
  #texts = new Map();
  #sequence = 0;

  constructor(folder) {
    this.folder = folder;
    const script = path.join(folder, "node_modules/typescript/lib/tsserver.js");
    const flags = ["--disableAutomaticTypingAcquisition", "--suppressDiagnosticEvents"];
    this.child = spawn(process.execPath, [script, ...flags], { cwd: folder, env: cleanEnvironment() });
    this.closed = new Promise((resolve) => this.child.on("close", resolve));
    this.closed.then(() => this.#pending.forEach((settle) => settle({ message: "tsserver has exited" })));
    readline.createInterface(this.child.stdout).on("line", (line) => {
      const message = line.startsWith("{") ? JSON.parse(line) : {};
      if (message.type === "response") this.#pending.get(message.request_seq)(message);
    });
  }

  /** Resolves to the body, or to `undefined` where tsserver has nothing to say. Rejects if it fails. */
  request(command, args) {
    const seq = ++this.#sequence;
    this.child.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    return new Promise((resolve, reject) => {
      this.#pending.set(seq, ({ success, message, body }) => {
        this.#pending.delete(seq);
        if (success || message === "No content available.") resolve(body);
        else reject(new Error(`${command}: ${message}`));
      });
    });
  }

  /** Opens or replaces a file's text. Returns the arguments for a request at the `‸` in it, if any. */
  async open(name, marked) {
    const file = path.join(this.folder, name);
    const text = marked.replace(CURSOR, "");
    this.#texts.set(file, text);
    await this.request("updateOpen", { openFiles: [{ file, fileContent: text }] });
    const lines = marked.split(CURSOR)[0].split("\n");
    return { file, line: lines.length, offset: lines.at(-1).length + 1 };
  }

  async ask(command, name, marked, more) {
    return this.request(command, { ...(await this.open(name, marked)), ...more });
  }

  /** Each as `code: the text that it underlines`. */
  async errors(file, kinds = ["syntactic", "semantic"]) {
    const found = [];
    for (const kind of kinds) found.push(...(await this.request(`${kind}DiagnosticsSync`, { file })));
    return found.map((error) => `${error.code}: ${this.textAt(file, error)}`);
  }

  textAt(file, { start, end }) {
    return this.#texts.get(file).slice(this.#offsetOf(file, start), this.#offsetOf(file, end));
  }

  /** The file's text with `edits` made. Each has `start`, `end` and `newText`. */
  edited(file, edits) {
    const ranges = edits.map(({ start, end, newText }) => [
      this.#offsetOf(file, start),
      this.#offsetOf(file, end),
      newText,
    ]);
    return ranges
      .sort((a, b) => b[0] - a[0])
      .reduce((text, [start, end, newText]) => text.slice(0, start) + newText + text.slice(end), this.#texts.get(file));
  }

  #offsetOf(file, { line, offset }) {
    const before = this.#texts.get(file).split("\n", line - 1);
    return before.reduce((sum, each) => sum + each.length + 1, offset - 1);
  }

  close() {
    this.child.stdin.end();
    return this.closed;
  }
}

module.exports = { Server };
