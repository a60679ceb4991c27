const vm = require("node:vm");
const { originalPositionFor, TraceMap } = require("@jridgewell/trace-mapping");
const { errorOf, transform } = require("../support/babel");

const ES5 = [["@babel/preset-env", { targets: { ie: "11" } }]];

/** The source text at each frame of the error that the program throws. */
function framesOf(source, config) {
  const { code, map } = transform(source, { sourceMaps: true, sourceType: "script", ...config });
  const { stack } = errorOf(() => vm.runInNewContext(code, {}, { filename: "compiled.js", displayErrors: false }));
  return Array.from(stack.matchAll(/compiled\.js:(\d+):(\d+)/g), (match) => {
    const { line, column } = originalPositionFor(new TraceMap(map), { line: +match[1], column: match[2] - 1 });
    return source.split(/\r?\n/)[line - 1].slice(column);
  });
}

describe.each([
  ["default", {}],
  ["hoist", { options: { hoist: true } }],
  ["tailCalls: false", { options: { tailCalls: false } }],
  ["ES5", { presets: ES5 }],
])("%s", (_, config) => {
  test.each([
    ["the body", "{\n  if (n) return f(n - 1, #a + 1);\n  throw #a && new Error('body');\n}", "new Error('body');"],
    ["a tail call's argument", "{\n  return n && f(n - 1, #a + BigInt());\n}", "BigInt());"],
    ["a call of a private parameter", "{\n  return n ? f(0, 1) :\n    #a();\n}", "#a();"],
  ])("an error in %s", (_, body, expected) => {
    expect(framesOf(`function f(n, #a = 0) ${body}\nf(1);`, config)[0]).toBe(expected);
  });

  test("an error in a default or a static value", () => {
    expect(framesOf("function f(n,\n  #a = BigInt()) { return f(n, 1); }\nf();", config)[0]).toMatch(/^BigInt/);
    expect(framesOf("const f = (n,\n  static #a = BigInt()) => n;", config)[0]).toMatch(/^BigInt/);
  });

  test("each self-call's frame, with CRLF", () => {
    const source = "function f(n, #a = 0) {\r\n  if (!n) null.x;\r\n  return 1 + f(n - 1, #a);\r\n}\r\nf(2);";
    expect(framesOf(source, config).filter((text) => text === "f(n - 1, #a);")).toHaveLength(2);
  });

  test("the frame of a call on another receiver", () => {
    const source =
      "const o = {\n  m(x, #a = 0) {\n    if (!x) null.x;\n    return 1 + x.m(null, #a);\n  },\n};\no.m(o);";
    expect(framesOf(source, config)[1]).toMatch(/^(x\.)?m\(null, #a\);$/);
  });
});

test("the map names a private parameter as it is written", () => {
  const { map } = transform("function f(n,#a=0){if(n)return f(0,1);return#a}", { sourceMaps: true });
  expect(map.names).toContain("#a");
  expect(map.names.join("")).toMatch(/^[\w#]+$/);
});
