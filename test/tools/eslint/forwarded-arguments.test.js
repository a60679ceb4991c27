const { lint } = require("./helpers");

const rules = { "no-unused-vars": "error", "no-useless-assignment": "error" };
const override = (body) => `
  export class Sub extends Base {
    visit(protected #depth = 0) {
      ${body}
    }
  }`;

test.each(["return super.visit(...arguments);", "#depth = 1; return super.visit.apply(this, arguments);"])(
  "a parameter that `%s` forwards counts as used",
  (body) => {
    expect(lint(override(body), { rules })).toEqual([]);
  },
);

test("a parameter is still unused if `arguments` only goes to a built-in", () => {
  expect(lint(override("console.log(...arguments);"), { rules })).toMatchObject([{ ruleId: "no-unused-vars" }]);
});
