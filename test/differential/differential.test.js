const { checkPrograms } = require("./check");

test("random programs behave as the model says, by default, hoisted and without loops", () =>
  checkPrograms({ seed: 1, count: 400 }));
