const { FACT, evaluate, transform } = require("../support/babel");

test("an unknown option is named, whatever the file holds", () => {
  expect(() => transform("", { options: { tailcalls: true } })).toThrow('unknown option "tailcalls"');
  expect(() => transform("", { options: { constructor: true } })).toThrow('unknown option "constructor"');
});

test.each(["tailCalls", "hoist", "strict"])("%s takes only true, false or undefined", (name) => {
  for (const value of ["true", 1, null, {}]) {
    expect(() => transform("", { options: { [name]: value } })).toThrow(`"${name}" must be true or false`);
  }
  expect(transform(FACT, { options: { [name]: undefined } }).code).toBe(transform(FACT).code);
});

test("tailCalls: false shows every frame", () => {
  const source = "function down(n, #d = 0) { return n ? down(n - 1, #d + 1) : new Error().stack; }";
  const frames = (options) => evaluate(transform(source, { options }).code, "down(3)").match(/at _down/g).length;
  expect([frames({}), frames({ tailCalls: false })]).toEqual([1, 4]);
});

test("the function's text is self-contained unless it is hoisted", () => {
  const rebuilt = (options) => evaluate("", evaluate(transform(FACT, { options }).code, "String(fact)"));
  expect(rebuilt({})(5)).toBe(120);
  expect(() => rebuilt({ hoist: true })(5)).toThrow("_fact is not defined");
});

test("the strict checks are off by default", () => {
  const { code } = transform("function f(n, #a) { return #a; }");
  expect(evaluate(code, "f(1, 2)")).toBeUndefined();
});
