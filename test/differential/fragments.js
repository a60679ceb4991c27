// Pieces of source. `n` counts down, `%a` is some other parameter, and `%p` and `%q` are private ones.

const DEFAULTS = {
  none: undefined,
  constant: "7",
  fresh: "[]",
  logged: 'log("default", n)',
  earlier: "n",
  receiver: "this?.tag",
  outer: "shared",
  closure: "keep(() => n)",
  anonymous: "() => n",
};

const VALUES = {
  undefined: "undefined",
  literal: '"given"',
  count: "n",
  same: "%p",
  swapped: "%q",
  public: "%a",
  computed: "n * 10",
  logged: 'log("argument", %p)',
  assigning: '(%p = "assigned")',
  closure: "() => %p",
};

const STEPS = {
  captureParams: "keep(() => [n, %a, %p]);",
  captureWriter: "keep(() => (%q = [%q]));",
  assignPrivate: "%p = [n];",
  assignPublic: '%a = "changed";',
  freshVar: 'log("var", seen); var seen = n;',
  capturedVar: "var held = n * 2; keep(() => held);",
  loopVar: "for (var i = 0; i < 2; i++) keep(() => i);",
  redeclareParam: 'var n; log("redeclared", n);',
  hideOuter: 'var shared = "body"; log("hidden", shared);',
  innerFunction: 'log("hoisted", helper()); keep(helper); function helper() { return n; }',
  blockFunction: 'log("block", typeof late); if (n % 2) { function late() { return n; } keep(late); }',
  this: 'log("this", this);',
  capturedThis: "keep(() => this);",
  arguments: 'log("arguments", [...%arguments]);',
  capturedArguments: "keep(() => %arguments.length);",
  super: 'log("super", %super);',
  static: 'log("static", %static);',
  suspend: "%suspend;",
};

// `_` is what gets wrapped.
const expression = (text) => ({ text, isExpression: true, isTail: true });
const statement = (text, { isTail = true, isLast = isTail } = {}) => ({ text, isTail, isLast });

const CONTROLS = {
  consequent: expression('(n !== 2 ? _ : log("alternate"))'),
  alternate: expression("(n < 0 ? 0 : _)"),
  and: expression('(log("and", n - 1) && _)'),
  or: expression("(n === 1 || _)"),
  nullish: expression('(log("nullish", n > 1 ? null : 0) ?? _)'),
  comma: expression('(log("comma"), _)'),
  if: statement("if (n > 0) { _ }"),
  else: statement("if (n < 0); else { _ }"),
  switch: statement("switch (n) { case 9: break; default: _ }"),
  shadow: statement('{ let n2 = n; { let n = n2; log("shadow", n); _ } }'),
  loop: statement("for (const key in { one: 1 }) { _ }", { isLast: false }),
  catch: statement("try { null.x; } catch { _ }"),
  finally: statement('try { log("try"); } finally { _ }', { isLast: false }),
  try: statement('try { _ } finally { log("finally", n); }', { isTail: false }),
  forOf: statement("for (const item of closing(n)) { _ }", { isTail: false }),
};

module.exports = { CONTROLS, DEFAULTS, STEPS, VALUES };
