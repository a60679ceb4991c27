// Releases of Node and Bun from npm. The packages for one platform hold the binary itself, and need no install script.
const path = require("node:path");

const { platform, arch } = process;
const PACKAGES = {
  node: `node-${platform === "darwin" && arch === "arm64" ? "bin-" : ""}${platform}-${arch}`,
  bun: `@oven/bun-${platform}-${arch.replace("arm64", "aarch64")}`,
};

const RELEASES = {
  node: {
    /** These get every test: the oldest, one whose synchronous hooks we avoid, and the newest 22 and 24. */
    main: ["20.19.0", "22.22.2", "22", "24"],
    /** With those, the releases just before and after synchronous hooks were added and repaired, and the newest. */
    edges: ["22.15.0", "22.22.3", "24.11.0", "24.11.1", "25.0.0", "25.1.0", "26"],
    tooOld: "20.18.3",
  },
  bun: {
    /** The oldest, the last in which a plugin cannot decline a file, and the newest. */
    main: ["1.2.0", "1.4.5", "1"],
    tooOld: "1.1.45",
  },
};

/** The arguments of `npm install` for all of a tool's releases. They are not linked, so no command finds them unasked. */
function binarySpecs(tool) {
  const versions = Object.values(RELEASES[tool]).flat();
  return ["--no-bin-links", ...versions.map((version) => `${tool}-${version}@npm:${PACKAGES[tool]}@${version}`)];
}

const binary = (installed, tool, version) =>
  path.join(installed.folder, `${tool}-binaries/node_modules/${tool}-${version}/bin/${tool}`);

module.exports = { binary, binarySpecs, RELEASES };
