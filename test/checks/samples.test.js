const fs = require("node:fs");
const path = require("node:path");
const { lostArgumentMessages } = require("../../lib/messages/warnings");
const { fencesOf, read, root } = require("../docs/pages");
const { loadFixtures } = require("../fixtures/load");
const { transform } = require("../support/babel");
const { lostIn } = require("./find");

describe("docs/warnings.md", () => {
  const samples = fencesOf("docs/warnings.md").filter(({ tags }) => tags.includes("warning"));

  test.each(samples)("$place warns on the lines that it marks", ({ code }) => {
    const marked = code.split("\n").flatMap((line, index) => (line.endsWith("// lost") ? index + 1 : []));
    expect(marked).not.toEqual([]);
    expect(
      transform(code, { parserOpts: { plugins: ["jsx", "decorators"] } }).metadata.privateParamsWarnings.map(
        ({ loc }) => loc.line,
      ),
    ).toEqual(marked);
  });

  test("has a sample of every cause", () => {
    const causes = samples.flatMap(({ code }) => lostIn(code).map(({ cause }) => cause));
    expect(new Set(causes)).toEqual(new Set(Object.keys(lostArgumentMessages)));
  });

  test("quotes the message of its first sample", () => {
    expect(read("docs/warnings.md").replaceAll("\n> ", " ")).toContain(lostIn(samples[0].code)[0].message);
  });
});

function lostInFile(code, filename, { presets = [], sourceType = "module" } = {}) {
  const types = /\.tsx?$/.test(filename) ? "typescript" : presets.find((name) => name === "flow");
  return lostIn(code, { types, jsx: filename.endsWith("x"), sourceType });
}

test("the examples get no warning but for what they pass from outside on purpose", () => {
  const folder = path.join(root, "examples");
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /(?<!\.d)\.[jt]sx?$/.test(name));
  const lost = files.flatMap((name) => lostInFile(fs.readFileSync(path.join(folder, name), "utf8"), name));
  expect(files.length).toBeGreaterThan(5);
  expect(lost.filter(({ cause }) => cause !== "outside").map(({ message }) => message)).toEqual([]);
});

describe("the fixtures", () => {
  const fixtures = loadFixtures().filter(({ throws, parserOpts }) => !throws && !parserOpts);

  test("get no warning in their inputs", () => {
    const warned = fixtures.filter((each) => each.input && lostInFile(each.input, each.filename, each).length > 0);
    expect(warned.map(({ name }) => name)).toEqual([]);
  });

  test("get none where strict must raise no alarm", () => {
    const quiet = fixtures.filter(({ name }) => name.endsWith("raises-no-alarm"));
    expect(quiet.length).toBeGreaterThan(1);
    expect(quiet.flatMap((each) => lostInFile(each.exec, each.filename, each).map(({ message }) => message))).toEqual(
      [],
    );
  });

  // Their checks pass constants from outside to show that those are ignored. Anything else must be meant too.
  test("get none in their checks, but where state is dropped on purpose or several methods share a key", () => {
    const causesIn = (each) =>
      lostInFile(`${each.input ?? ""}\n${each.exec}`, each.filename, each).map(({ cause }) => cause);
    const warned = fixtures
      .filter(({ exec, name }) => exec && !name.startsWith("protected/"))
      .map((each) => [each.name, [...new Set(causesIn(each))].filter((cause) => cause !== "outside")]);
    expect(Object.fromEntries(warned.filter(([, causes]) => causes.length > 0))).toEqual({
      "other-plugins/class-fields-are-transformed-and-static-blocks-are-not": ["sibling"],
      "core/new-works-from-outside": ["noCall"],
      "receivers/each-evaluation-of-a-class-keeps-its-own-closure": ["sibling"],
      "receivers/two-functions-do-not-share-private-parameters": ["unshared"],
      "tail-calls/a-tail-call-skips-no-override-wrapper-or-other-closure": ["sibling"],
      "tail-calls/super-follows-the-receiver-along-a-list": ["sibling"],
    });
  });
});
