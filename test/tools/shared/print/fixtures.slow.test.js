const { loadFixtures } = require("../../../fixtures/load");
const { configOf, modesOf } = require("../../../fixtures/modes");
const { inPlainNode } = require("../../../support/plain-node");

// A mode with presets gives the printer nothing new, as it runs before them.
const fixtures = loadFixtures().filter(({ throws }) => !throws);
const inEachMode = fixtures.flatMap((fixture) =>
  modesOf(fixture).flatMap((mode) => (mode.presets ? [] : { fixture, mode })),
);
// The other modes change only the functions, and the trees of Babel 8 differ mostly in types and JSX.
const showsOutput = ({ fixture }) => fixture.output !== undefined;
const isPlainJavaScript = ({ fixture }) => fixture.filename.endsWith(".js") && !fixture.presets;

describe.each([
  [7, inEachMode.filter((each) => each.mode.name === "default" || showsOutput(each))],
  [8, inEachMode.filter((each) => each.mode.name === "default" && (showsOutput(each) || !isPlainJavaScript(each)))],
])("on Babel %d", (major, cases) => {
  const printer = inPlainNode(require.resolve("./check"));

  beforeAll(async () => {
    expect(parseInt(await printer.useBabel(major))).toBe(major);
  });

  test.each(cases)("$fixture.name in mode $mode.name prints as the compiler's tree, and runs", ({ fixture, mode }) =>
    printer.checkProgram(major, (fixture.input ?? "") + fixture.exec, configOf(fixture, mode)),
  );
});
