const { inPlainNode } = require("../support/plain-node");

const { checkFamilies, checkPrograms } = inPlainNode(require.resolve("./checks"));

test("random programs behave as the model says, by default, hoisted, without loops and with checkCalls", () =>
  checkPrograms({ seed: 1, count: 270 }));

test("random families with protected parameters behave as the model says, through wrappers and across files", () =>
  checkFamilies({ seed: 1, count: 45 }));
