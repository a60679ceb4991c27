const { documented } = require("../../support/samples");
const { useSharedProject } = require("../../support/shared-project");

const installed = useSharedProject();

test("compile is a named export", () => {
  installed.write(documented("compile.mjs"));
  expect(installed.succeed("node", "compile.mjs")).toMatch(
    /export const next = \(step: number\) => \(_count \+= step\)/,
  );
});
