const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { findChanges } = require("../../../../lib/tools/cli/eject/changes");
const { replaceFiles } = require("../../../../lib/tools/cli/replace-files");
const { evaluate } = require("../../../support/babel");

const CLI = require.resolve("../../../../lib/tools/cli/eject/cli");
const SUM = "function sum(n, #total = 0) {\n  return n ? sum(n - 1, #total + n) : #total;\n}\n";
const COLOURS = 'const fade = "linear-gradient(#fff, #abc)";\n';

let folder;
const at = (name) => path.join(folder, name);
const read = (name) => fs.readFileSync(at(name), "utf8");
const listing = () => fs.readdirSync(folder).sort();
const changesIn = (name = ".") => findChanges([at(name)], {});
const failure = (code) => Object.assign(new Error(`${code}: refused`), { code });

function write(files) {
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), contents);
  }
}

async function eject(name) {
  const { replacements, notes, errors } = changesIn(name);
  expect(errors).toEqual([]);
  await replaceFiles(replacements);
  return notes;
}

/** Calls `instead` in place of each call of a function of `fs` for which `isChosen` holds. */
function intercept(method, isChosen, instead) {
  const real = fs[method];
  jest.spyOn(fs, method).mockImplementation((...args) => (isChosen(...args) ? instead(real, args) : real(...args)));
}

function refuse(method, isChosen) {
  intercept(method, isChosen, () => {
    throw failure("EACCES");
  });
}

beforeEach(() => {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "eject-")));
});

afterEach(() => {
  jest.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

describe("a script is rewritten whatever it is called", () => {
  test.each([
    ["OLD.JS", SUM],
    ["old.es6", SUM],
    ["Jakefile", SUM],
    ["sheet.gs", SUM],
    ["bin/cli", `#!/usr/bin/env node\n${SUM}`],
    ["bin/tool.v2", `#!/usr/bin/env -S node --no-warnings\n${SUM}`],
    ["zero.js", `const zero = "\0";\n${SUM}`],
  ])("%s", async (name, text) => {
    write({ [name]: text });
    expect(await eject()).toEqual([]);
    expect(evaluate(read(name).replace("#!", "//"), "sum(3, 100)")).toBe(6);
  });

  test.each([
    ["TYPED.TS", SUM.replace("(n,", "(n: number,")],
    ["bin/typed", `#!/usr/bin/env tsx\n${SUM.replace("(n,", "(n: number,")}`],
    ["page.htm", `<p>It's here</p><script>\n${SUM}</script>`],
    ["PAGE.HTML", `<SCRIPT TYPE="text/JavaScript">\n${SUM}</SCRIPT>`],
    ["babel.html", `<script type="text/babel">\n${SUM}</script>`],
    ["Sum.VUE", `<script>\n${SUM}</script>`],
  ])("%s", async (name, text) => {
    write({ [name]: text });
    expect(await eject()).toEqual([]);
    expect(read(name)).toContain(text.slice(0, text.indexOf(", #total")));
    expect(read(name)).not.toContain("#total");
  });

  test("UTF-16 needs no byte order mark", async () => {
    write({ "wide.js": Buffer.from(SUM, "utf16le") });
    await eject();
    expect(evaluate(fs.readFileSync(at("wide.js"), "utf16le"), "sum(3, 100)")).toBe(6);
  });
});

describe("a script that cannot be parsed", () => {
  const BREAKS = [
    ["Flow without a pragma", "type Id = ?number;\n"],
    ["a conflict marker", "<<<<<<< HEAD\nlet a;\n=======\nlet b;\n>>>>>>> other\n"],
    ["an open string", "const a = 'open;\n"],
    ["an open template", "const a = `open;\nconst b = `shut`;\n"],
    ["an open comment", "/* open\n"],
  ];

  test.each(BREAKS)("is an error if a private parameter follows %s", (_, start) => {
    write({ "a.js": start + SUM, "b.js": `${start}f(#a => 1);`, "c.js": `${start}f((n, // so far\n#a) => 1);` });
    write({ "d.html": `<script>${start}${SUM}</script>`, e: `#!/usr/bin/env node\n${start}${SUM}` });
    const named = changesIn().errors.map((error) => path.basename(error.split(": ")[0]));
    expect(named).toEqual(["a.js", "b.js", "c.js", "d.html", "e"]);
  });

  test.each(BREAKS)("is no obstacle if only colours and class members follow %s", (_, start) => {
    write({ "a.js": `${start}${COLOURS}class A {\n  #count = 0;\n}\n` });
    expect(changesIn()).toEqual({ replacements: [], notes: [], errors: [] });
  });

  test("gets both lines, and a remedy", () => {
    write({ "a.js": `type Id = ?number;\n${SUM}` });
    expect(changesIn().errors).toEqual([expect.stringMatching(/a\.js: Line 2 seems.*\(1:\d+\)\n.*`\/\/ @flow`/)]);
  });
});

describe("other files", () => {
  test.each([
    ["README.md", `# Sums\n\n\`\`\`js\n${SUM}\`\`\`\n`, 4],
    ["sum.js.orig", SUM, 1],
    ["page.php", `<?php ?>\n<script>${SUM}</script>`, 2],
    ["page.html", `<script>let a;\n</script>\n<a onclick="[1].map((n, #i = 0) => n)">`, 3],
  ])("%s is named with its line, and stops nothing", async (name, text, line) => {
    write({ [name]: text, "sum.js": SUM });
    expect(await eject()).toEqual([expect.stringContaining(`${name}: Line ${line} seems to have`)]);
    expect([read(name), read("sum.js").includes("#")]).toEqual([text, false]);
  });

  test("binaries, styles and links in prose pass without a word", () => {
    write({
      "a.png": Buffer.concat([Buffer.alloc(99, "\0\x01\x02"), Buffer.from(SUM)]),
      "a.css": "a { background: linear-gradient(#fff, #abc); }\n:is(#a, #b) { top: 0 }",
      "a.md": "See [this](#intro), #12.",
      "a.sh": "#!/bin/sh\necho a, #b",
      empty: "",
    });
    expect(changesIn()).toEqual({ replacements: [], notes: [], errors: [] });
  });

  test("an unreadable folder or script is an error, and any other unreadable file a note", () => {
    write({ "shut/a.js": SUM, "shut.js": SUM, "shut.key": "" });
    for (const method of ["readdirSync", "openSync"]) refuse(method, (file) => String(file).startsWith(at("shut")));
    expect(changesIn()).toMatchObject({
      errors: [
        expect.stringContaining("shut: This folder cannot"),
        expect.stringContaining("shut.js: This file cannot"),
      ],
      notes: [expect.stringContaining("shut.key: This file cannot be read (EACCES)")],
    });
  });
});

describe("links", () => {
  test("a symbolic link stays one, and is named if it leads out to what may have the syntax", async () => {
    write({ "src/a.js": SUM, "out/b.js": SUM, "out/plain.js": COLOURS });
    const links = { in: "a.js", loop: ".", lost: "none", plain: "../out/plain.js", file: "../out/b.js", dir: "../out" };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, at(`src/${name}`));
    expect(await eject("src")).toEqual([expect.stringMatching(/dir: This link/), expect.stringMatching(/file: This/)]);
    expect([read("src/in").includes("#"), read("out/b.js")]).toEqual([false, SUM]);
    await eject("src/file");
    expect([read("out/b.js"), fs.readlinkSync(at("src/file"))]).toEqual([read("src/a.js"), "../out/b.js"]);
  });

  test("hard links stay one file", async () => {
    write({ "a.js": SUM });
    fs.linkSync(at("a.js"), at("b.js"));
    await eject();
    expect([fs.statSync(at("a.js")).nlink, evaluate(read("b.js"), "sum(3, 100)")]).toEqual([2, 6]);
  });
});

describe("replacing files", () => {
  const NAMES = ["a.js", "b.js", "c.js"];
  const isDraft = (file) => String(file).endsWith(".draft");
  beforeEach(() => write(Object.fromEntries(NAMES.map((name) => [name, SUM]))));

  test.each([
    ["before the drafts are written", (save) => save()],
    [
      "while other files are being replaced",
      (save) => intercept("renameSync", Boolean, (real, args) => (real(...args), save())),
    ],
  ])("keeps an edit that is saved %s", async (_, when) => {
    const { replacements } = changesIn();
    when(() => write({ "c.js": "edited" }));
    await expect(replaceFiles(replacements)).rejects.toThrow(/c\.js: It changed after[^]*No file was changed/);
    expect(listing().map(read)).toEqual([SUM, SUM, "edited"]);
  });

  test("does not bring back a file that was deleted, or replace one that was created", async () => {
    const { replacements } = changesIn();
    fs.rmSync(at("b.js"));
    await expect(replaceFiles(replacements)).rejects.toThrow("b.js: It changed");
    await expect(replaceFiles([{ file: at("a.js"), after: Buffer.from("") }])).rejects.toThrow("a.js: It changed");
    expect(listing().map(read)).toEqual([SUM, SUM]);
  });

  test("puts everything back if a rename fails", async () => {
    const replacements = [{ file: at("new.js"), after: Buffer.from("") }, ...changesIn().replacements];
    refuse("renameSync", (_, to) => to === at("c.js"));
    await expect(replaceFiles(replacements)).rejects.toThrow(/c\.js: EACCES[^]*No file was changed/);
    expect(listing().map(read)).toEqual([SUM, SUM, SUM]);
  });

  test("names the files that it cannot put back", async () => {
    refuse("renameSync", (_, to) => to === at("c.js"));
    refuse("openSync", (file, flags) => file === at("a.js") && flags === "r+");
    await expect(eject()).rejects.toThrow(`could not be put back. No other was changed:\n${at("a.js")}`);
    expect(listing().map((name) => read(name) === SUM)).toEqual([false, true, true]);
  });

  test("never lets others read the draft of a private file", async () => {
    for (const name of NAMES) fs.chmodSync(at(name), 0o600);
    const modes = [];
    intercept("writeFileSync", isDraft, (real, args) => (real(...args), modes.push(fs.statSync(args[0]).mode & 0o777)));
    await eject();
    expect(modes).toEqual([0o600, 0o600, 0o600]);
  });

  test.each([true, false])("keeps owner and mode (may give files away: %s)", async (mayChown) => {
    if (process.getuid() === 0) fs.chownSync(at("a.js"), 1234, 5678);
    fs.chmodSync(at("a.js"), 0o2775);
    const { uid, gid, mode } = fs.statSync(at("a.js"));
    refuse("chownSync", () => !mayChown);
    await eject();
    expect(fs.statSync(at("a.js"))).toMatchObject({ uid, gid, mode });
    expect(listing().map((name) => evaluate(read(name), "sum(3, 100)"))).toEqual([6, 6, 6]);
  });

  test.each([
    ["SIGINT", "writeFileSync", 130, "Stopped by SIGINT.\n\nNo file was changed.\n"],
    ["SIGTERM", "writeFileSync", 143, "Stopped by SIGTERM.\n\nNo file was changed.\n"],
    ["SIGTERM", "renameSync", 0, ""],
  ])("%s during %s leaves all or nothing, and no draft", (signal, method, status, stderr) => {
    const script = `
      const fs = require("node:fs");
      const real = fs.${method};
      fs.${method} = (...args) => {
        real(...args);
        process.kill(process.pid, "${signal}");
      };
      process.argv = ["node", "eject", "."];
      require(${JSON.stringify(CLI)});`;
    const env = { ...process.env, NODE_NO_WARNINGS: "1" };
    const result = spawnSync(process.execPath, ["-"], { input: script, cwd: folder, env, encoding: "utf8" });
    expect(result).toMatchObject({ status, stderr });
    expect(listing().map((name) => read(name) === SUM)).toEqual(NAMES.map(() => status !== 0));
  });
});
