const path = require("node:path");
const babel = require("@babel/core");
const plugin = require("../../lib");

const SYNTAX = "export default function f(n, #a = 0) { return n ? f(n - 1, #a + 1) : #a; }";

function warningsFor(name, { code = SYNTAX, caller = "next-babel-turbo-loader" } = {}) {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const cwd = path.resolve("app");
  const filename = path.join(cwd, name);
  babel.transformSync(code, { cwd, filename, caller: { name: caller }, plugins: [plugin], configFile: false });
  const messages = warn.mock.calls.flat();
  warn.mockRestore();
  return messages;
}

test("under Next.js, a route file with the syntax gets a warning that names it", () => {
  const routes = ["proxy.js", "src/middleware.js", "app/page.jsx", "src/app/a/[b]/route.js", "pages/api/a.js"];
  for (const name of routes) {
    expect(warningsFor(name)).toEqual([expect.stringContaining(`${path.normalize(name)}: warning: Next.js cannot`)]);
  }
});

test("no other file does", () => {
  const others = ["page.js", "app/menu.jsx", "app/homepage.js", "lib/proxy.js", "lib/pages/a.js"];
  expect(others.flatMap((name) => warningsFor(name))).toEqual([]);
  expect(warningsFor("proxy.js", { code: "export const config = {};" })).toEqual([]);
  expect(warningsFor("proxy.js", { caller: "babel-loader" })).toEqual([]);
});
