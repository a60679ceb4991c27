const { spawnSync } = require("node:child_process");
const { version } = require("../../../package.json");

const run = (script, ...args) =>
  spawnSync(process.execPath, [require.resolve(`../../../lib/tools/${script}`), ...args], { encoding: "utf8" });
const privateParams = (...args) => run("cli/main", ...args);

describe("private-params", () => {
  test("--version prints the package's version", () => {
    expect(privateParams("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  });

  test("--help lists the commands", () => {
    const { status, stdout } = privateParams("--help");
    expect(status).toBe(0);
    for (const command of ["run", "tsc", "eject"]) expect(stdout).toContain(`\n  ${command} `);
  });

  test("an unknown command is named, and fails", () => {
    const { status, stderr } = privateParams("constructor");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^private-params has no command "constructor"\.\n\nUsage/);
  });

  test.each([
    ["tsc", "typescript/tsc/cli", "--version"],
    ["eject", "cli/eject/cli", "--help"],
  ])("%s is the command that also has a name of its own", (command, script, option) => {
    expect(privateParams(command, option)).toMatchObject({ status: 0, stdout: run(script, option).stdout });
  });
});
