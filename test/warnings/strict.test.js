const { errorOf, transform } = require("../support/babel");

const strictly = (source) => transform(source, { options: { strict: true, lostArguments: "error" } });
const family = (base, derived) => `class A { m(${base}) {} } class B extends A { m(${derived}) {} }`;

test.each([
  "const even = (n, protected #s = 0) => odd(n - 1, #s + 1), odd = (n, protected #s = 0) => even.call(null, n, 0);",
  "class A { m(protected #d = 0) {} } class B extends A { m(protected #d = 0) { super.m(#d); } }",
  "class A { a(protected #d = 0) { [1].map(() => this.b(#d)); } b(protected #d = 0) {} }",
])("an offer that is taken is no outside call: %s", (source) => {
  expect(strictly(source).metadata.privateParamsWarnings).toEqual([]);
});

test.each([
  "const a = (protected #s = 0) => b(#s + 1), b = (#s = 0) => #s;",
  "const a = (protected #s = 0) => b(#s + 1), b = (protected #t = 0) => #t;",
  "const a = (protected #s = 0) => b.bind(null, #s + 1), b = (protected #s = 0) => #s;",
  "const a = (protected #s = 0) => #s; a(1);",
])("any other call is one: %s", (source) => {
  expect(errorOf(() => strictly(source)).reasonCode).toBe("PrivateArgumentFromOutside");
});

test.each([
  [family("protected #d = 0", "#d = 0"), "private position 1, but the one it overrides has protected position 1."],
  [family("#d = 0", "protected #d = 0"), "protected position 1, but the one it overrides has private position 1."],
])("overrides must agree in protected: %s", (source, text) => {
  const { reasonCode, message } = errorOf(() => strictly(source));
  expect(reasonCode).toBe("OverrideMismatch");
  expect(message).toContain(text);
});
