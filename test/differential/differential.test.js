const { checkPrograms } = require("./check");
const { checkFamilies } = require("./families/check");

test("random programs behave as the model says, by default, hoisted and without loops", () =>
  checkPrograms({ seed: 1, count: 120 }));

test("random families with protected parameters behave as the model says, through wrappers and across files", () =>
  checkFamilies({ seed: 1, count: 35 }));
