const { manifest, projectWith } = require("./project");

const TOOLS = { oxlint: "1", "@biomejs/biome": "2" };

async function rewrite(script, files) {
  const scripts = { it: script, oxfmt: "echo A script with the name of a tool" };
  const project = projectWith({ "package.json": manifest(TOOLS, { scripts }), ...files });
  const output = await project.setUp();
  return { script: project.readJson("package.json").scripts.it, output };
}

// `«…»` marks what is added.
test.each([
  "«private-params-»tsc -b && vite build -c a.js",
  "«private-params run »oxlint src || «private-params run »oxfmt --check; («private-params-»tsc)",
  'A=1 B="two words" «private-params run »biome check . 2>&1 | tee log',
  "cross-env NODE_ENV=production npx --no-install «private-params-»tsc",
  "dotenv -e .env -- pnpm exec «private-params run »svelte-check --tsconfig ./tsconfig.json",
  "pnpm --filter tsc exec «private-params-»tsc",
  "yarn «private-params run »oxlint && npm exec -- «private-params-»tsc && bunx «private-params-»tsc",
  "./node_modules/.bin/«private-params-»tsc --watch",
  "cd app && «private-params run »vue-tsc --noEmit",
  `concurrently -n tsc,lint "«private-params-»tsc -w" 'A=1 «private-params run »oxlint' «"private-params run »oxlint«"»`,
  `sh -c "«private-params-»tsc && echo 'tsc'"`,
  "if [ -d src ]; then «private-params-»tsc; fi",
  'echo "tsc && oxlint" && npm run tsc && tsc-alias && rm -rf tsc && turbo run tsc && yarn oxfmt',
])("%s", async (marked) => {
  const { script, output } = await rewrite(marked.replace(/«[^»]*»/g, ""));
  expect(script).toBe(marked.replace(/[«»]/g, ""));
  expect(output).not.toContain('The script "it"');
});

test.each([
  ["svelte-check --watch", "cannot serve `--watch`"],
  ["vue-tsc --declaration --emitDeclarationOnly", "cannot serve `--emitDeclarationOnly`"],
  ["biome migrate", "cannot serve `biome migrate`"],
  ["npx oxlint@latest", "downloads oxlint"],
  ["npx -p typescript@5.0 tsc", "downloads tsc"],
  ["pnpm dlx @biomejs/biome check", "downloads biome"],
  ["git ls-files | xargs oxlint", "If it runs that tool, write `private-params run oxlint` there"],
  ["node node_modules/typescript/bin/tsc", "If it runs that tool, write `private-params-tsc` there"],
  ['watch "tsc --noEmit" src', "If it runs that tool, write `private-params-tsc` there"],
])("`%s` is left alone, with the reason", async (given, reason) => {
  const { script, output } = await rewrite(given);
  expect(script).toBe(given);
  expect(output).toContain('package.json: The script "it"');
  expect(output).toContain(reason);
});

test.each([
  [true, "private-params run vue-tsc -b"],
  [false, "vue-tsc -b"],
])("with `noEmit: %s` in the config that it builds, vue-tsc is called as `%s`", async (noEmit, expected) => {
  const { script } = await rewrite("vue-tsc -b", {
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": { extends: "./base.json" },
    "base.json": { compilerOptions: { noEmit } },
  });
  expect(script).toBe(expected);
});

test("lint-staged's commands are scripts too", async () => {
  const project = projectWith({
    "package.json": manifest(TOOLS, { "lint-staged": { "*.js": ["oxlint --fix"], "*": "oxfmt" } }),
  });
  await project.setUp();
  expect(project.readJson("package.json")["lint-staged"]).toEqual({
    "*.js": ["private-params run oxlint --fix"],
    "*": "private-params run oxfmt",
  });
});

test("Biome is known by the name of its package too", async () => {
  expect((await rewrite("npx @biomejs/biome check")).script).toBe("npx private-params run biome check");
});

test("a tool that a Git hook starts by itself is named", async () => {
  const output = await projectWith({
    ".lintstagedrc.json": { "*.js": ["oxlint --fix", "private-params run oxfmt"] },
    ".husky/pre-commit": "# Not biome.\nnpx tsc --noEmit\nnpm run oxlint\n",
  }).setUp();
  expect(output.match(/^- .*?\. If/gm)).toEqual([
    '- .lintstagedrc.json: A Git hook has "oxlint". If',
    '- .husky/pre-commit: A Git hook has "tsc". If',
  ]);
});
