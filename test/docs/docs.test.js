const fs = require("node:fs");
const path = require("node:path");
const { inPlainNode } = require("../support/plain-node");
const { fencesOf, PAGES, read, root } = require("./pages");

const host = inPlainNode(require.resolve("../support/host"));

const fences = PAGES.flatMap(fencesOf);
const samples = fences.filter(({ language, fixture }) => ["js", "ts"].includes(language) && !fixture);
const configOf = ({ language, tags }) => ({
  filename: `input.${language}`,
  options: { strict: tags.includes("strict") },
});

test.each(samples.filter(({ tags }) => !tags.includes("error") && !tags.includes("warning")))(
  "$place gives the values that it shows",
  (sample) => {
    const checked = sample.code.replace(/^(.*); \/\/ → (.*?)(?:: [a-z].*)?$/gm, "assert.deepEqual($1, $2);");
    expect(checked).toContain("assert.deepEqual");
    expect(checked).not.toContain("→");
    return host.compileAndRun(7, checked, configOf(sample));
  },
);

const failing = samples.filter(({ tags }) => tags.includes("error"));

test.each(failing)("$place fails with $heading", async (sample) => {
  expect((await host.compileError(7, sample.code, configOf(sample))).reasonCode).toBe(sample.heading);
});

test("every reasonCode has a sample", () => {
  const catalogue = read("src/messages/errors.ts").match(/(?<=^ {2})[A-Z]\w+(?=: \()/gm);
  expect(failing.map(({ heading }) => heading)).toEqual(catalogue);
});

test.each(fences.filter(({ fixture }) => fixture))("$place is the tested $fixture", ({ fixture, code }) => {
  expect(code).toBe(read(fixture));
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  for (const [, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)) {
    const target = file ? path.join(path.dirname(page), file) : page;
    expect([target, fs.existsSync(path.join(root, target))]).toEqual([target, true]);
    const anchorOf = (heading) =>
      heading
        .toLowerCase()
        .replaceAll(" ", "-")
        .replace(/[^\w-]/g, "");
    if (anchor)
      expect(
        read(target)
          .match(/(?<=^#+ ).*/gm)
          .map(anchorOf),
      ).toContain(anchor);
  }
});
