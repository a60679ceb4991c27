// Releases of Node and Bun from npm. The packages for one platform hold the binary itself, and need no install script.
const path = require("node:path");

const { platform, arch } = process;
const PACKAGES = {
  node: `node-${platform === "darwin" && arch === "arm64" ? "bin-" : ""}${platform}-${arch}`,
  bun: `@oven/bun-${platform}-${arch.replace("arm64", "aarch64")}`,
};

/** Installs `releases`, such as `{ node: ["22.15.0"] }`, where no command finds them unasked. */
function installBinaries(installed, releases) {
  const specs = Object.entries(releases).flatMap(([tool, versions]) =>
    versions.map((version) => `${tool}-${version}@npm:${PACKAGES[tool]}@${version}`),
  );
  installed.nested("binaries").install("--no-bin-links", ...new Set(specs));
}

const binary = (installed, tool, version) =>
  path.join(installed.folder, `binaries/node_modules/${tool}-${version}/bin/${tool}`);

module.exports = { binary, installBinaries };
