const { loadFixtures } = require("../fixtures/load");
const { configOf } = require("../fixtures/modes");
const { compile } = require("../support/host");

function describe(program) {
  const ids = new Map();
  program.traverse({ enter: ({ node }) => void ids.set(node, ids.size) });
  const place = ({ node, container, key }) => `${ids.get(node)}${container[key] === node ? "" : " misplaced"}`;
  const places = (paths) => paths.map(place).sort();
  const scopes = [program.scope];
  program.traverse({ Scope: ({ scope }) => void scopes.push(scope) });
  return scopes.map((scope) => ({
    globals: Object.keys(scope.globals).sort(),
    bindings: Object.entries(scope.bindings)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, { kind, path, constant, references, referencePaths, constantViolations }]) => ({
        name,
        kind,
        constant,
        references,
        isReserved: scope.hasReference(name),
        declared: place(path),
        read: places(referencePaths),
        assigned: places(constantViolations),
      })),
  }));
}

/** The scopes as the next plugin finds them, and as a crawl of the whole file makes them. */
function scopesAfter(major, source, config) {
  let result;
  const probe = () => ({
    pre({ path }) {
      const left = describe(path);
      path.scope.crawl();
      result = { left, crawled: describe(path) };
      // A global that is no longer used only keeps other plugins from generating its name.
      left[0].globals = left[0].globals.filter((name) => name.startsWith("#") || path.scope.hasGlobal(name));
    },
  });
  compile(major, source, { ...config, plugins: [...(config.plugins ?? [["private-params"]]), [probe]] });
  return result;
}

function scopesAfterFixtures(major, mode) {
  return loadFixtures()
    .filter(({ throws }) => !throws)
    .map((fixture) => ({
      name: fixture.name,
      ...scopesAfter(major, (fixture.input ?? "") + fixture.exec, configOf(fixture, mode)),
    }));
}

module.exports = { scopesAfter, scopesAfterFixtures };
