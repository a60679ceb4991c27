const { loadFixtures } = require("../../../fixtures/load");
const { inPlainNode } = require("../../../support/plain-node");

const plain = inPlainNode(require.resolve("./plain-fixtures"));

const LEFT_OUT = {
  "static/beside-await-and-yield": "It is refused.",
  "tail-calls/compiled-functions-in-a-tail-calls-argument": "It passes a surplus argument through a computed key.",
};

// The other topics are about privacy itself.
const fixtures = loadFixtures().filter(({ name, exec, filename, throws, presets, plugins, options }) => {
  const isPlainProgram = exec && filename.endsWith(".js") && !throws && !presets && !plugins && !options;
  return isPlainProgram && /^(?:static|syntax|tail-calls)\//.test(name) && !(name in LEFT_OUT);
});

test("the fixtures that get no note run as before", async () => {
  let count = 0;
  for (const { name, input = "", exec, filename, sourceType = "module" } of fixtures) {
    const ran = await plain.runUnlessNoted(input + exec, { filename, sourceType }).catch((error) => {
      throw new Error(`${name}: ${error.message}`);
    });
    if (ran) count++;
  }
  expect(count).toBeGreaterThan(fixtures.length / 2);
});
