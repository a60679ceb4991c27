const { execFileSync } = require("node:child_process");
const { minify } = require("terser");
const { evaluate, plugin, transform } = require("../support/babel");

const walk = (modifier) => `walk(${modifier} #d = 0) { return this.kid ? this.kid.walk(#d + 1) : "MARK" + #d; }`;
const DEFINITIONS = ["", "protected"].flatMap((modifier) => [
  [`class Tree { ${walk(modifier)} }`, "new Tree()"],
  [`class Tree { static kind = "tree"; ${walk(modifier)} }`, "new Tree()"],
  [`const Tree = class { ${walk(modifier)} };`, "new Tree()"],
  [`const tree = { ${walk(modifier)} };`, "Object.create(tree)"],
  [`const tree = /* @__PURE__ */ Object.freeze({ ${walk(modifier)} });`, "Object.create(tree)"],
  [`const tree = /* @__PURE__ */ Object.freeze({ ${walk(modifier).replace("(", ": function (")} });`, "{ ...tree }"],
  [`const make = () => ({ ${walk(modifier)} });`, "make()"],
]);

const MINIFIERS = {
  // Through its command, as esbuild's API rejects the typed arrays of Jest's sandbox.
  esbuild: (input) =>
    execFileSync(require.resolve("esbuild/bin/esbuild"), ["--bundle", "--minify", "--format=esm"], {
      input,
      encoding: "utf8",
    }),
  terser: async (code) => (await minify(code, { module: true })).code,
};

describe.each(Object.keys(MINIFIERS))("%s", (name) => {
  test.each(DEFINITIONS)("drops %s unless it is used", async (definition, instance) => {
    const shrink = (source) => MINIFIERS[name](transform(source).code);
    expect((await shrink(definition)).trim()).toBe("");
    const used = await shrink(`${definition} const root = ${instance}; root.kid = ${instance}; out.push(root.walk());`);
    expect(evaluate(`const out = []; ${used}`, "out")).toEqual(["MARK1"]);
  });
});

test.each(["", "protected"])(
  "a jest.mock factory with a %s private parameter uses nothing from outside",
  (modifier) => {
    const { code } = transform(`jest.mock("./tree", () => class { ${walk(modifier)} });`, {
      plugins: ["babel-plugin-jest-hoist", plugin],
    });
    let Tree;
    const jest = { mock: (_, factory) => (Tree = factory()) };
    new Function("require", code)(() => ({ jest }));
    expect(Object.assign(new Tree(), { kid: new Tree() }).walk(9)).toBe("MARK1");
  },
);
