const { execSync } = require("node:child_process");
const { root } = require("./pages");

test("the README's command compiles the examples and runs them", () => {
  const printed = execSync("npm run examples", { cwd: root, encoding: "utf8" });
  expect(printed).toContain(`src
├─ syntax
│  └─ parse.ts
└─ index.ts
docs
└─ language.md
clone keeps the cycle: true
radix sort: 1,3,256,70000 and 2,9
outline: Manual | 1 Syntax | 1.1 Defaults | 2 Options
site/
  index.html
  css/
    main.css
fibonacci: 55, 2880067194370816120
metadata: count: 1 of 2 self-calls became a loop
strict: PrivateArgumentFromOutside at 2:12
retry: done on attempt 3
`);
});
