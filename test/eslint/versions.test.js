/** Loads an entry point afresh, with some modules replaced. */
function loadWith(entry, modules) {
  jest.resetModules();
  for (const [name, exports] of Object.entries(modules)) jest.doMock(name, () => exports);
  try {
    return require(`../../lib/integrations/${entry}`);
  } finally {
    for (const name of Object.keys(modules)) jest.dontMock(name);
  }
}

test("an old ESLint or Prettier is refused by name", () => {
  expect(() => loadWith("eslint/host", { eslint: { ESLint: { version: "8.57.1" } } })).toThrow(
    "needs ESLint 9.0.0 or later here, but found 8.57.1",
  );
  expect(() => loadWith("prettier", { "prettier/package.json": { version: "2.8.8" } })).toThrow(
    "needs Prettier 3.0.0 or later here, but found 2.8.8",
  );
});

test("an old typescript-eslint fails on TypeScript files only", () => {
  const modules = { eslint: { ESLint: { version: "9.0.0" } } };
  const { typeScriptParser } = loadWith("eslint/host", modules);
  jest.doMock("typescript-eslint/package.json", () => ({ version: "7.18.0" }));
  expect(typeScriptParser().parse).toThrow("needs typescript-eslint 8.0.0 or later here, but found 7.18.0");
});
