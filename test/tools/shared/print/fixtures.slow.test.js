const { loadFixtures } = require("../../../fixtures/load");
const { configOf, modesOf } = require("../../../fixtures/modes");
const { inPlainNode } = require("../../../support/plain-node");

// A mode with presets gives the printer nothing new, as it runs before them.
const cases = loadFixtures()
  .filter(({ throws }) => !throws)
  .flatMap((fixture) => modesOf(fixture).flatMap((mode) => (mode.presets ? [] : { fixture, mode })));

describe.each([7, 8])("on Babel %d", (major) => {
  const printer = inPlainNode(require.resolve("./check"));

  beforeAll(async () => {
    expect(parseInt(await printer.useBabel(major))).toBe(major);
  });

  test.each(cases)("$fixture.name in mode $mode.name prints as the compiler's tree, and runs", ({ fixture, mode }) =>
    printer.checkProgram(major, (fixture.input ?? "") + fixture.exec, configOf(fixture, mode)),
  );
});
