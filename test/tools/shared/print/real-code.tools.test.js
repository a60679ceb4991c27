const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { cleanEnvironment, temporaryFolder } = require("../../../support/packed");
const { inPlainNode } = require("../../../support/plain-node");

const printer = inPlainNode(require.resolve("./real-code"));

/** Only the package's own files are needed, so it is unpacked and not installed. */
function unpack(spec, cwd) {
  const options = { cwd, env: cleanEnvironment(), encoding: "utf8" };
  const archive = execFileSync("npm", ["pack", "--silent", "--prefer-offline", spec], options).trim();
  execFileSync("tar", ["xzf", archive], options);
  return path.join(cwd, "package");
}

test.each([
  ["@loopback/authentication@11.0.0", "src", "decorators"],
  ["@loopback/rest@14.0.0", "src", "decorators"],
  ["@tanstack/react-query@5.59.0", "src", "functions"],
  ["rxjs@7.8.1", "src/internal/operators", "functions"],
  ["express@4.21.0", "lib", "functions"],
])("private parameters in %s change nothing else", async (spec, sources, plenty) => {
  const folder = temporaryFolder();
  try {
    const totals = await printer.checkPackage(path.join(unpack(spec, folder), sources));
    expect(totals[plenty]).toBeGreaterThan(5);
    expect(totals.words).toBeGreaterThan(100);
    // Only a default, or the head of a wrapper, may leave its line.
    expect(totals.moved / totals.words).toBeLessThan(0.02);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
});
