const { transform, plugin } = require("../support/babel");

const JSX = ["@babel/preset-react", { runtime: "classic", pragma: "h" }];
const h = (type, props, ...children) => ({ type, ...props, children });

describe.each([{}, { hoist: true }])("React Compiler, with %j", (options) => {
  const item = (call) => `<li value={#d}>{n.kids.map((k) => ${call})}</li>`;
  test.each([
    ["an arrow", `const row = (n, #d = 0) => ${item("row(k, #d + 1)")};`],
    ["a declaration", `function row(n, #d = 0) { return ${item("row(k, #d + 1)")}; }`],
    ["a loop", `const row = (n, #d = 0) => (n.kids.length ? row(n.kids[0], #d + 1) : <li value={#d} />);`],
    [
      "a loop with a closure",
      `const row = (n, #d = 0) => (n.kids.some((k) => k !== n) ? row(n.kids[0], #d + 1) : <li value={#d} />);`,
    ],
    [
      "a spread in a tail call",
      `const row = (n, #d = 0) => (n.kids.length ? row(...n.kids, #d + 1) : <li value={#d} />);`,
    ],
    ["a protected parameter", `const row = (n, protected #d = 0) => ${item("row(k, #d + 1)")};`],
    [
      "two that call each other",
      `function row(n, protected #d = 0) { return ${item("cell(k, #d + 1)")}; }
       function cell(n, protected #d = 0) { return ${item("row(k, #d + 1)")}; }`,
    ],
  ])("compiles a component that holds %s", (_, helper) => {
    const events = [];
    const logger = { logEvent: (_, { kind, detail }) => events.push(detail?.reason ?? kind) };
    const { code } = transform(`function Menu({ root }) { ${helper} return <ul>{row(root)}</ul>; }`, {
      filename: "menu.jsx",
      plugins: [
        ["babel-plugin-react-compiler", { logger }],
        [plugin, options],
        "@babel/plugin-transform-modules-commonjs",
      ],
      presets: [JSX],
    });
    expect(events).toEqual(["CompileSuccess"]);

    let cache;
    const runtime = { c: (size) => (cache ??= Array(size).fill(Symbol.for("react.memo_cache_sentinel"))) };
    const Menu = new Function("require", "h", `${code}; return Menu;`)(() => runtime, h);
    const root = { kids: [{ kids: [] }] };
    expect(JSON.stringify(Menu({ root }))).toContain('"value":1');
    expect(Menu({ root })).toBe(Menu({ root }));
  });
});

describe("Fast Refresh", () => {
  const runtime = require("react-refresh/runtime");
  let files = 0;

  /** Whether the real runtime keeps the component's state across an edit. */
  function keepsState(before, after) {
    const file = files++;
    for (const source of [before, after]) {
      const { code } = transform(source, { plugins: [["react-refresh/babel", { skipEnvCheck: true }], plugin] });
      const register = (type, id) => runtime.register(type, `${file} ${id}`);
      const run = new Function("$RefreshReg$", "$RefreshSig$", "useState", "useRef", `${code}; return App({ n: 2 });`);
      expect(
        run(
          register,
          runtime.createSignatureFunctionForTransform,
          () => {},
          () => {},
        ),
      ).toBe(2);
    }
    const { updatedFamilies, staleFamilies } = runtime.performReactRefresh();
    expect(updatedFamilies.size + staleFamilies.size).toBe(1);
    return updatedFamilies.size === 1;
  }

  const body = (hooks) => `{ ${hooks} return p.n ? 0 + App({ n: p.n - 1 }, #d + 1) : #d; }`;
  const forms = {
    declaration: (hooks) => `function App(p, #d = 0) ${body(hooks)}`,
    arrow: (hooks) => `const App = (p, #d = 0) => ${body(hooks)};`,
    loop: (hooks) => `function App(p, #d = 0) ${body(hooks).replace("0 + ", "")}`,
    directive: (hooks) => `function App(p, #d = 0) ${body(`"use no memo"; ${hooks}`)}`,
    protected: (hooks) => `function App(p, protected #d = 0) ${body(hooks)}`,
  };

  test.each(Object.keys(forms))("remounts a component (%s) that gains a hook", (form) => {
    expect(keepsState(forms[form]("useState();"), forms[form]("useState(); useRef();"))).toBe(false);
  });

  test.each(["declaration", "arrow", "loop"])("keeps the state of a component (%s) whose hooks stay", (form) => {
    expect(keepsState(forms[form]("useState();"), forms[form]("useState(); String();"))).toBe(true);
  });
});

test("hoist leaves a worklet whole", () => {
  const source = 'function sum(n, #acc = 0) { "worklet"; return n ? sum(n - 1, #acc + n) : #acc; }';
  const { code } = transform(source, { options: { hoist: true } });
  const text = new Function(`${code}; return String(sum);`)();
  expect(new Function(`return ${text}`)()(3)).toBe(6);
});
