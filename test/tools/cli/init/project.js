const fs = require("node:fs");
const path = require("node:path");
const { init } = require("../../../../lib/tools/cli/init/init");
const { temporaryFolder } = require("../../../support/packed");

const OURS = "babel-plugin-private-params";

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true })));

/** Takes the indentation of a test off a text, and gives it a last line end. */
function text(strings, ...values) {
  const whole = String.raw({ raw: strings }, ...values);
  const indent = /^\n( *)/.exec(whole)[1];
  return `${whole.replaceAll(`\n${indent}`, "\n").trim()}\n`;
}

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

/** A package.json that has this package, and these other tools. */
const manifest = (tools = {}, fields = {}) => ({
  private: true,
  ...fields,
  devDependencies: { [OURS]: "^0.1.0", ...tools },
});

/** A folder with `files` in it. An object is written as JSON, and a package.json is added if there is none. */
function projectWith(files) {
  const folder = temporaryFolder();
  folders.push(folder);
  const project = {
    folder,
    write(more) {
      for (const [name, value] of Object.entries(more)) {
        fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
        fs.writeFileSync(
          path.join(folder, name),
          typeof value === "string" || Buffer.isBuffer(value) ? value : json(value),
        );
      }
    },
    read: (name) => fs.readFileSync(path.join(folder, name), "utf8"),
    readJson: (name) => JSON.parse(project.read(name)),
    /** The bytes of every file, by name. */
    contents() {
      const names = fs
        .readdirSync(folder, { recursive: true })
        .filter((name) => fs.statSync(path.join(folder, name)).isFile());
      return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(folder, name), "latin1")]));
    },
    async init(args, { within = ".", ...more } = {}) {
      const lines = [];
      const print = (line) => lines.push(line);
      const status = await init(args, { folder: path.join(folder, within), env: {}, hasColors: false, print, ...more });
      return { status, output: lines.join("\n") };
    },
    /** Makes the changes, and sees that a second run finds no more. Returns what the first printed. */
    async setUp(surroundings) {
      const { status, output } = await project.init(["--yes", "--no-install"], surroundings);
      expect(status).toBe(0);
      const second = await project.init(["--check"], surroundings);
      expect(second.output).not.toContain("+++");
      expect(second.status).toBe(output.includes("To do by hand:") ? 1 : 0);
      return output;
    },
  };
  project.write({ "package.json": manifest(), ...files });
  return project;
}

/**
 * Checks one file against a text in which `«…»` marks what is added to it. A line that starts with `«` and ends with `»`
 * is added as a whole.
 */
async function expectEdit(file, marked, others = {}) {
  const project = projectWith({ ...others, [file]: marked.replace(/^«[^«»]*»\r?\n/gm, "").replace(/«[^»]*»/g, "") });
  const output = await project.setUp();
  expect(output).not.toContain("To do by hand");
  expect(project.read(file)).toBe(marked.replace(/[«»]/g, ""));
}

/** Checks that a file is named with this reason, and left as it is. */
async function expectRefusal(file, contents, reason, others = {}) {
  const project = projectWith({ ...others, [file]: contents });
  const before = project.contents()[file];
  const output = await project.setUp();
  expect(output.split("To do by hand:")[1]).toContain(`- ${file}: `);
  expect(output).toContain(reason);
  expect(project.contents()[file]).toBe(before);
}

module.exports = { expectEdit, expectRefusal, json, manifest, OURS, projectWith, text };
