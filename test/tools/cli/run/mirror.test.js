// The mechanics of `private-params run`, with small scripts in place of the tools.
const { spawn, spawnSync } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { Project } = require("../../../../lib/tools/cli/run/project");
const { Command } = require("../../../../lib/tools/cli/run/tools");
const { COLORS } = require("../../../support/look-alikes");
const { temporaryFolder } = require("../../../support/packed");

const MAIN = require.resolve("../../../../lib/tools/cli/main");
const SUM = "const sum = (n, #total = 0) => (n ? sum(n - 1, #total + n) : #total);\n";
const MASKED = SUM.replaceAll("#", "q");

let folder, temporary;
const at = (name) => path.join(folder, name);
const read = (name) => fs.readFileSync(at(name), "utf8");

function write(files) {
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), contents);
  }
}

const optionsIn = (cwd = ".") => ({ cwd: at(cwd), env: { ...process.env, TMPDIR: temporary, TEMP: temporary } });
const asCommand = (script) => [process.execPath, "-e", script, "--"];

function run(command, { cwd, input } = {}) {
  return spawnSync(process.execPath, [MAIN, "run", ...command], { ...optionsIn(cwd), input, encoding: "utf8" });
}

/** A script that edits files in the current folder. */
const editing = (edits) =>
  Object.entries(edits)
    .map(([file, change]) => `fs.writeFileSync("${file}", fs.readFileSync("${file}", "latin1").${change}, "latin1");`)
    .join("");

beforeEach(() => {
  [folder, temporary] = [temporaryFolder(), temporaryFolder()];
  write({ "package.json": "{}", "sum.js": SUM });
});

afterEach(() => {
  const leftBehind = fs.readdirSync(temporary);
  for (const each of [folder, temporary]) fs.rmSync(each, { recursive: true });
  expect(leftBehind).toEqual([]);
});

describe("the command", () => {
  test("sees standard code, and its input, output and exit code pass through", () => {
    const script = `
      new vm.Script(fs.readFileSync("sum.js", "utf8"));
      console.log(fs.readFileSync(0, "utf8"), fs.readFileSync("sum.js", "utf8").trim());
      process.stderr.write("no line break");
      process.exitCode = 3;`;
    const result = run(asCommand(script), { input: "given" });
    expect(result).toMatchObject({ status: 3, stdout: `given ${SUM}`, stderr: "no line break" });
  });

  test("runs in the project itself if no file has the syntax", () => {
    write({ "sum.js": COLORS });
    expect(run(asCommand('fs.writeFileSync("made.txt", "here")')).status).toBe(0);
    expect(read("made.txt")).toBe("here");
  });

  test("gets absolute paths in the mirror, and its reports have the real ones", () => {
    const script = `
      const [file, option] = process.argv.slice(1);
      new vm.Script(fs.readFileSync(file, "utf8"));
      console.log(JSON.stringify([file, option, process.cwd(), url.pathToFileURL(file)]));`;
    const args = [at("sum.js"), `--files=${at("**/*.js")}`];
    const { stdout } = run([...asCommand(script), ...args]);
    expect(JSON.parse(stdout)).toEqual([...args, folder, pathToFileURL(at("sum.js")).href]);
  });

  test("finds the workspace around a subfolder, with its packages masked and its dependencies in place", () => {
    write({
      "package.json": '{ "workspaces": ["packages/*"] }',
      "packages/app/package.json": "{}",
      "packages/lib/index.js": `${SUM}module.exports = sum(3);`,
      "node_modules/dependency/index.js": "module.exports = 1;",
    });
    fs.mkdirSync(at("node_modules/@app"));
    fs.symlinkSync(at("packages/lib"), at("node_modules/@app/lib"), "junction");
    const script = 'console.log(String([require("@app/lib"), require("dependency"), require("../lib")]))';
    expect(run(asCommand(script), { cwd: "packages/app" }).stdout).toBe("6,1,6\n");
  });

  test("is named if it does not exist", () => {
    expect(run(["no-such-tool"])).toMatchObject({ status: 127, stderr: expect.stringContaining("no-such-tool") });
  });

  test("is followed by our own message for a misuse in a file that it reports", () => {
    write({ "bad.js": "(#a) => #b;", "ignored.js": "(#a) => #c;" });
    const { stderr } = run(asCommand('console.log("bad.js: unexpected token"); process.exit(1)'));
    expect(stderr).toMatch(/^private-params: bad\.js:1:9: No private parameter #b is in scope.*\n$/);
  });

  test.each([
    "oxlint --lsp",
    "oxlint --fix --no-ignore",
    "oxfmt --migrate=prettier",
    "oxfmt node_modules/a/index.js",
    "npx @biomejs/biome@2 lsp-proxy",
    "biome check --watch",
    "biome ci --reporter-file=report.json",
    "vue-tsc -w",
    "vue-tsc --declaration --emitDeclarationOnly",
    "svelte-check --watch",
  ])("`%s` is refused", (line) => {
    expect(() => new Command(line.split(" ")).checkServed()).toThrow(/cannot serve/);
  });

  test.each(["oxlint --no-ignore", "oxfmt -c node_modules/a/config.json", "biome check start", "vue-tsc -b"])(
    "`%s` is served",
    (line) => {
      expect(() => new Command(line.split(" ")).checkServed()).not.toThrow();
    },
  );
});

describe("what the command writes", () => {
  test("comes back, whatever the encoding and line ends, and with or without the syntax", () => {
    const encodings = {
      "bom.js": (text) => Buffer.from(`\uFEFF${text}`.replaceAll("\n", "\r\n")),
      "wide.js": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
      "legacy.js": (text) => Buffer.from(`${text}// é`, "latin1"),
      "plain.css": (text) => Buffer.from(text),
    };
    const names = Object.keys(encodings);
    write(Object.fromEntries(names.map((name) => [name, encodings[name](SUM)])));
    const script = editing(Object.fromEntries(names.map((name) => [name, 'replace("0", "7")'])));
    expect(run(asCommand(script))).toMatchObject({ status: 0, stderr: "" });
    for (const name of names) expect(fs.readFileSync(at(name))).toEqual(encodings[name](SUM.replace("0", "7")));
  });

  test("is left out, and the file named, if a private parameter is lost or the file has changed meanwhile", () => {
    write({ "saved.js": SUM, "good.js": SUM });
    const script = editing({
      "sum.js": 'replaceAll("qtotal", "_qtotal")',
      "saved.js": 'replace("0", "7")',
      "good.js": 'replace("0", "7")',
    });
    const { status, stderr } = run(asCommand(`${script} fs.writeFileSync(${JSON.stringify(at("saved.js"))}, "new")`));
    expect(status).toBe(1);
    expect(stderr).toContain("sum.js was left as it is. The change would rename");
    expect(stderr).toContain("saved.js was left as it is. It changed while the command ran.");
    expect(["sum.js", "saved.js", "good.js"].map(read)).toEqual([SUM, "new", SUM.replace("0", "7")]);
  });

  test("goes through a link only to a copy, even if the link leads out of the project", () => {
    write({ "app/package.json": "{}", "outside/sum.js": SUM });
    fs.symlinkSync(at("outside"), at("app/linked"), "junction");
    fs.symlinkSync(at("app"), at("app/loop"), "junction");
    fs.symlinkSync(at("missing"), at("app/dangling"), "junction");
    const { stderr } = run(asCommand(`fs.writeFileSync("linked/sum.js", "const lost = 1;")`), { cwd: "app" });
    expect(stderr).toContain("sum.js was left as it is");
    expect(read("outside/sum.js")).toBe(SUM);
  });

  test("creates and removes no real file, and says so unless the file is a cache", () => {
    write({ "node_modules/.tmp/old": "" });
    const script = `
      fs.writeFileSync("out.js", ${JSON.stringify(MASKED)});
      fs.writeFileSync("a.tsbuildinfo", "");
      fs.mkdirSync("node_modules/.tmp");
      fs.writeFileSync("node_modules/.tmp/new", "");
      fs.rmSync("sum.js");`;
    const { status, stderr } = run(asCommand(script));
    expect(status).toBe(1);
    expect(stderr).toMatch(/sum\.js was left as it is.*\n.*are not kept: out\.js\.\n$/);
    expect(fs.readdirSync(folder).sort()).toEqual(["node_modules", "package.json", "sum.js"]);
    expect(fs.readdirSync(at("node_modules/.tmp"))).toEqual(["old"]);
  });
});

(process.platform === "win32" ? describe.skip : describe)("a signal", () => {
  /** Starts a command that edits a file, and then waits until its input closes. */
  async function start(handler = "") {
    const script = `${editing({ "sum.js": 'replace("0", "7")' })} ${handler}; process.stdin.resume(); console.log()`;
    const child = spawn(process.execPath, [MAIN, "run", ...asCommand(script)], optionsIn());
    await once(child.stdout, "data");
    return child;
  }

  test("reaches the command, whose exit code counts, and nothing is written back", async () => {
    const child = await start('process.on("SIGINT", () => process.exit(7))');
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([7, null]);
    expect(read("sum.js")).toBe(SUM);
  });

  test("that ends the command ends the run", async () => {
    const child = await start();
    child.kill("SIGTERM");
    expect(await once(child, "exit")).toEqual([null, "SIGTERM"]);
  });

  test("that cannot be caught leaves no mirror either", async () => {
    const child = await start();
    expect(fs.readdirSync(temporary)).toHaveLength(1);
    child.kill("SIGKILL");
    while (fs.readdirSync(temporary).length > 0) await new Promise((resolve) => setTimeout(resolve, 20));
  }, 60_000);
});

test("an unreadable folder is named and left out", () => {
  write({ "closed/a.js": SUM });
  // Permissions do not stop root, so the refusal is staged.
  const { readdirSync } = fs;
  const spy = jest.spyOn(fs, "readdirSync").mockImplementation((name, options) => {
    if (name === at("closed")) throw Object.assign(new Error("refused"), { code: "EACCES" });
    return readdirSync(name, options);
  });
  const project = new Project();
  project.add(folder);
  spy.mockRestore();
  expect([...project.files.keys()]).toEqual([at("package.json"), at("sum.js")]);
  expect(project.unreadable).toEqual([expect.stringMatching(/closed cannot be read \(EACCES\)/)]);
});
