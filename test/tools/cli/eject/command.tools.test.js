const fs = require("node:fs");
const path = require("node:path");
const { root } = require("../../../support/packed");
const { APP, APP_OUTPUT, fact, MISTAKE, MISTAKE_MESSAGE } = require("../../../support/samples");
const { useSharedProject } = require("../../../support/shared-project");

const fixture = (name) => fs.readFileSync(path.join(root, "fixtures/tools", name), "utf8");

const installed = useSharedProject();

describe("private-params-eject", () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const latin1 = (text) => Buffer.from(`// café\n${text}`, "latin1");
  const FILES = {
    ...APP,
    "package.json": '{ "type": "module" }',
    "src/typed.ts": fixture("eject/typed.ts"),
    "src/Steps.vue": fixture("components/src/Steps.vue"),
    "src/wide.js": utf16(fact()),
    "src/old.js": latin1("f('(#a)');"),
    "src/node_modules/library.js": fact(),
  };
  function projectWith(name, files) {
    const project = installed.nested(name);
    project.write(files);
    const bytesOf = (file) => fs.readFileSync(path.join(project.folder, file));
    const changed = () => Object.keys(files).filter((file) => !bytesOf(file).equals(Buffer.from(files[file])));
    return { ...project, bytesOf, changed };
  }

  describe("on a source tree", () => {
    const rewritten = ["even.js", "fact.js", "odd.js", "Steps.vue", "typed.ts", "wide.js"].map((name) => `src/${name}`);
    let project;
    beforeAll(() => {
      project = projectWith("eject", FILES);
      fs.chmodSync(path.join(project.folder, "src/fact.js"), 0o755);
      project.succeed("private-params-eject", "src", "src/fact.js");
    });

    test("changes only the files with the syntax, and keeps their mode and encoding", () => {
      expect(project.changed().sort()).toEqual(rewritten.toSorted());
      expect(fs.statSync(path.join(project.folder, "src/fact.js")).mode & 0o777).toBe(0o755);
      expect(project.bytesOf("src/wide.js").toString("utf16le")).toMatch(/^\uFEFFfunction fact\(n\) \{\n/);
      expect(project.succeed("private-params-eject", "src")).toBe("Rewrote 0 files.\n");
    });

    test("leaves code that runs without this package", () => {
      expect(project.succeed("node", "src/index.js")).toBe(APP_OUTPUT);
    });

    test("leaves TypeScript that passes a strict check", () => {
      project.succeed("tsc", "--strict", "--target", "es2022", "--skipLibCheck", "--outDir", "out", "src/typed.ts");
      expect(project.succeed("node", "out/typed.js")).toBe("6 2 3 2 a-b 4 2\n");
    });

    test("leaves a component's markup alone", () => {
      const markupOf = (text) => text.replace(/(<script.*>\n)[^]*?<\/script>/g, "$1");
      expect(markupOf(project.read("src/Steps.vue"))).toBe(markupOf(FILES["src/Steps.vue"]));
      expect(project.read("src/Steps.vue")).not.toMatch(/[( ]#(?:text|count)/);
    });
  });

  test("changes nothing in a dry run", () => {
    const project = projectWith("eject-dry", APP);
    expect(project.succeed("private-params-eject", "--dry-run", ".")).toMatch(/fact\.js\n.*\nWould rewrite 3 files/);
    expect(project.changed()).toEqual([]);
  });

  test("changes nothing if any file has an error, and names each", () => {
    const project = projectWith("eject-errors", { ...APP, "src/y.js": MISTAKE, "src/z.js": latin1(fact()) });
    const { status, stderr } = project.run("private-params-eject", "src");
    expect([status, project.changed()]).toEqual([1, []]);
    expect(stderr).toContain(`y.js: ${MISTAKE_MESSAGE}`);
    expect(stderr).toContain("z.js: It is neither UTF-8 nor UTF-16.");
    expect(project.run("private-params-eject", "missing").stderr).toBe("missing does not exist.\n");
  });
});
