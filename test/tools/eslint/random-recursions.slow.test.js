const { inPlainNode } = require("../../support/plain-node");

const programs = inPlainNode(require.resolve("./random-recursions"));

test("no suggestion of prefer-private changes the calls that a random recursion makes", async () => {
  const counts = await programs.checkSuggestions(400, 7);
  expect(counts.plain).toBeGreaterThan(30);
  expect(counts.protected).toBeGreaterThan(10);
});
