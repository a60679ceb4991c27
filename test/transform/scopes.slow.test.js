const { inPlainNode } = require("../support/plain-node");

const state = inPlainNode(require.resolve("./scope-state"));

describe.each([7, 8])("on Babel %i, later plugins find the scopes that a full crawl gives", (major) => {
  test.each([{}, { hoist: true }])("for every fixture, with %j", async (options) => {
    const results = await state.scopesAfterFixtures(major, { options });
    expect(results.length).toBeGreaterThan(50);
    for (const { name, left, crawled } of results) expect({ name, scopes: left }).toEqual({ name, scopes: crawled });
  });

  test("where variables are shared between statements that change and ones that do not", async () => {
    const source = `
      import { macro, unused } from "macro";
      var twice, go;
      var twice = 1, helper = () => other;
      if (macro) var late = walk;
      let other = macro(helper);
      class Tree { static root = new Tree(); }
      export function walk(n, #a = macro(), static #b = helper) { late++; return n ? walk(#b(Tree), #a) : missing; }
      export const named = function go(static #outer = go) { return [go, #outer]; };
      for (late of [walk]) walk = other = go;
      export { late as default };`;
    const { left, crawled } = await state.scopesAfter(major, source, {});
    expect(left).toEqual(crawled);
  });
});
