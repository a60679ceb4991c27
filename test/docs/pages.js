const fs = require("node:fs");
const path = require("node:path");

const root = path.resolve(__dirname, "../..");
const docs = fs.readdirSync(path.join(root, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...docs.map((name) => `docs/${name}`)];

const read = (file) => fs.readFileSync(path.join(root, file), "utf8");

/** Each code fence, with the words after its backticks, the heading above it, and the fixture that it copies. */
function fencesOf(page) {
  const text = read(page);
  return Array.from(text.matchAll(/^(?:<!-- (\S+) -->\n+)?```(\w+)(.*)\n([^]*?)^```$/gm), (match) => {
    const [, fixture, language, words, code] = match;
    const before = text.slice(0, match.index);
    const heading = before.match(/(?<=^#+ ).*/gm).at(-1);
    const place = `${page}:${before.split("\n").length}`;
    return { place, heading, fixture, language, tags: words.split(" ").filter(Boolean), code };
  });
}

module.exports = { fencesOf, PAGES, read, root };
