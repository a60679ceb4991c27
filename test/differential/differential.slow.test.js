const { inPlainNode } = require("../support/plain-node");
const { LOWERED, MODERN } = require("./modes");

const { checkFamilies, checkPrograms } = inPlainNode(require.resolve("./checks"));

describe.each([7, 8])("on Babel %i", (babel) => {
  test("random programs behave as the model says", () => checkPrograms({ babel, seed: 10 + babel, count: 100 }));

  test("random families behave as the model says", () => checkFamilies({ babel, seed: 10 + babel, count: 50 }));

  test("random programs behave as the model says when lowered to ES5, exactly or loosely", () =>
    checkPrograms({ babel, seed: 20 + babel, count: 50, modes: LOWERED }));

  test("random families behave as the model says when some files are lowered to ES5, exactly or loosely", () =>
    checkFamilies({ babel, seed: 20 + babel, count: 20, modes: [...LOWERED, ...LOWERED, ...MODERN] }));
});
