const fs = require("node:fs");
const path = require("node:path");
const { MISTAKE_MESSAGE } = require("../../../support/samples");
const { createProject, root } = require("../../../support/packed");
const { origin } = require("../../../support/source-maps");

const CONFIG = "components.config.mjs";

let project;
beforeAll(() => {
  Object.assign(process.env, { ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true" });
  const frameworks = ["vue@3", "@vitejs/plugin-vue@6", "svelte@5", "@sveltejs/vite-plugin-svelte@7"];
  // Astro 5 brings its own Vite 6, and is the last that runs on Node 20.
  project = createProject(["vite@8", "@babel/core@7", "typescript@5.9", ...frameworks, "astro@5"]);
  fs.cpSync(path.join(root, "fixtures/tools/components"), project.folder, { recursive: true });
  fs.copyFileSync(path.join(__dirname, "edit-component.mjs"), path.join(project.folder, "edit-component.mjs"));
  project.write({ "package.json": '{ "private": true, "type": "module" }' });
});
afterAll(() => project?.remove());

const build = (entry) =>
  project.run("vite", "build", "--config", CONFIG, "--ssr", entry, "--sourcemap", "--outDir", "out");

describe("a build of Vue and Svelte components", () => {
  beforeAll(() => expect(build("src/render.js")).toMatchObject({ status: 0 }));

  test("renders them", () => {
    const script = 'import("./out/render.js").then(async (app) => console.log(await app.vue(), "|", app.svelte()))';
    expect(project.succeed("node", "--eval", script)).toBe("3 vv! | It's 3 ss 27\n");
  });

  test("maps to the components as written", () => {
    const [code, map] = [project.read("out/render.js"), JSON.parse(project.read("out/render.js.map"))];
    expect(origin(code, map, /throw new RangeError\("vue/)).toBe("Steps.vue:14:13");
    // Svelte's plugin applies an earlier map, and Vite applies it again, which moves the column.
    expect(origin(code, map, /throw new RangeError\("svelte/)).toMatch(/^Steps\.svelte:9:/);
    expect(map.sourcesContent).toEqual(
      expect.arrayContaining(["vue", "svelte"].map((kind) => project.read(`src/Steps.${kind}`))),
    );
  });
});

test("a mistake is placed in the component", () => {
  project.write({
    "src/Broken.vue": "<template><p /></template>\n<script setup>\nconst f = (#a, b) => #a;\n</script>",
  });
  const { stderr } = build("src/Broken.vue");
  expect(stderr).toContain(MISTAKE_MESSAGE);
  expect(stderr).toContain("Broken.vue:3:15");
});

test("the dev server updates an edited Vue component", () => {
  project.write({ "src/Edited.vue": project.read("src/Steps.vue") });
  const { update, served } = JSON.parse(project.succeed("node", "edit-component.mjs", CONFIG, "src/Edited.vue"));
  expect(update).toMatchObject({ type: "update", updates: [{ path: "/src/Edited.vue" }] });
  expect(served).toContain('RangeError("edited")');
});

describe("Astro", () => {
  const exportsPage = () => /<p>(.*)<\/p>/.exec(project.read("dist/b/index.html"))[1];
  const EXPORTS_TEXT = "1 2 3 2 6 b 3";
  beforeAll(() => void project.succeed("astro", "build"));

  test("builds front matter and scripts for the browser", () => {
    const [, text, script] = /<p>(.*)<\/p>\s*<script type="module">([^]*)<\/script>/.exec(
      project.read("dist/index.html"),
    );
    expect(text).toBe("3 4 call 1 2 27");
    expect(project.succeed("node", "--eval", script)).toBe("aa\n");
  });

  test("builds what front matter exports", () => {
    expect(exportsPage()).toBe(EXPORTS_TEXT);
  });

  test("builds the same after private-params-eject", () => {
    project.succeed("private-params-eject", "src/pages");
    expect(project.read("src/pages/[slug].astro")).not.toContain("protected #");
    project.succeed("astro", "build");
    expect(exportsPage()).toBe(EXPORTS_TEXT);
  });
});
