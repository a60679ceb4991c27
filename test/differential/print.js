// Writes a program twice: with private parameters, and as plain JavaScript on top of model.js.
const { CALL_STYLES, FORMS } = require("./forms");
const { CONTROLS, DEFAULTS, STEPS, VALUES } = require("./fragments");

class Printer {
  constructor(program, isModel) {
    this.program = program;
    this.isModel = isModel;
    this.form = FORMS[program.form];
    this.isGenerator = program.generator && !this.form.isArrow;
    this.publicCount = 1 + program.publics.length;
    this.sigil = isModel ? "$" : "#";
  }

  fill(text) {
    const { program, form, isModel, sigil } = this;
    const parent = isModel ? "Base.prototype.inherited.call(this)" : "super.inherited()";
    const words = {
      a: program.publics.length > 0 ? "a0" : `${sigil}p0`,
      p: `${sigil}p0`,
      q: `${sigil}p${program.privates.length - 1}`,
      arguments: form.isArrow ? "[]" : isModel ? "passed" : "arguments",
      super: form.hasSuper ? parent : "0",
      static: program.hasStatic ? `${sigil}count++` : "0",
      suspend: this.isGenerator ? 'log("resumed", yield n)' : program.async ? "await n" : "",
    };
    return text.replace(/%(\w+)/g, (_, word) => words[word]);
  }

  params() {
    const { publics, privates, hasStatic } = this.program;
    const modifier = this.program.isProtected && !this.isModel ? "protected " : "";
    const withDefault = (name, key) => (DEFAULTS[key] ? `${name} = ${DEFAULTS[key]}` : name);
    return [
      "n",
      ...publics.map(({ fallback, pattern }, index) => {
        const param = withDefault(`a${index}`, fallback);
        return pattern ? `{ length: ${param} } = "pattern"` : param;
      }),
      ...privates.map((key, index) => withDefault(`${modifier}${this.sigil}p${index}`, key)),
      ...(hasStatic && !this.isModel ? ['static #count = log("defined", 100)'] : []),
    ].join(", ");
  }

  styleOf({ style }) {
    const styles = CALL_STYLES[this.form.callee];
    return styles[style % styles.length];
  }

  /** An arrow has no `arguments` of its own to forward. */
  forwards({ list }) {
    return list === "arguments" && !this.form.isArrow;
  }

  passesPrivate({ values, list }) {
    return list !== "plain" || 1 + values.length > this.publicCount;
  }

  /** Whether the callee has the function's own name or key, which a private method shares with no stranger. */
  hasOwnKey(call) {
    return !this.form.key || this.styleOf(call).sendTo !== "stranger";
  }

  argumentsOf(call) {
    if (!this.forwards(call)) {
      const list = ["n - 1", ...call.values.map((key) => VALUES[key])].join(", ");
      return call.list === "plain" ? list : `...[${list}]`;
    }
    if (!this.isModel) return "...arguments";
    if (!this.hasOwnKey(call)) return "...passed";
    const publics = Array.from({ length: this.publicCount }, (_, index) => `passed[${index}]`);
    return [...publics, ...this.program.privates.map((_, index) => `$p${index}`)].join(", ");
  }

  call(call) {
    const { written, receiver, sendTo } = this.styleOf(call);
    const args = this.argumentsOf(call);
    if (!this.isModel) return written(args, this.form.key ?? "m");
    if (!this.passesPrivate(call)) return written(args, "m");
    const { isProtected } = this.program;
    const looksUp = sendTo || (isProtected && this.form.callee === "key");
    if (!looksUp) return `self(${receiver}, [${args}])`;
    // An offer has the same arguments whoever gets it. A plain call that finds a stranger keeps those that came in.
    const otherwise = this.forwards(call) && !isProtected ? "passed" : "undefined";
    return `model.send(${sendTo ?? "this"}, [${args}], { receiver: ${receiver}, otherwise: ${otherwise} })`;
  }

  delegate(call, awaits) {
    if (this.isGenerator) return `(yield* ${this.call(call)})`;
    return this.program.async && awaits ? `(await ${this.call(call)})` : this.call(call);
  }

  body() {
    const { steps, innerCall, controls, lastCall, returns, awaitsTail, publics, privates } = this.program;
    const wrap = (isExpression, inner) =>
      controls
        .map((key) => CONTROLS[key])
        .filter((control) => Boolean(control.isExpression) === isExpression)
        .reduce((text, control) => control.text.replace("_", () => text), inner);
    const last = wrap(true, this.delegate(lastCall, awaitsTail || !returns));
    const names = [
      "n",
      ...publics.map((_, index) => `a${index}`),
      ...privates.map((_, index) => `${this.sigil}p${index}`),
    ];
    return this.fill(`
      log("enter", [${names}]);
      ${[...new Set(steps)].map((key) => STEPS[key]).join("\n")}
      if (n <= 0 || isOutOfFuel()) return ${returns ? "[%p]" : ""};
      ${innerCall ? `log("result", ${this.delegate(innerCall, true)});` : ""}
      ${wrap(false, returns ? `return ${last};` : `${last};`)}
    `);
  }

  /** Whether the language promises that the last call takes no stack. */
  promisesLoop() {
    const { controls, lastCall, returns } = this.program;
    const mayBeOwn = this.hasOwnKey(lastCall) && (this.passesPrivate(lastCall) || this.program.isProtected);
    const isSelfCall = this.form.callee === "binding" || mayBeOwn;
    const isTail = (control) => control.isTail && (returns || control.isExpression || control.isLast);
    return isSelfCall && controls.every((key) => isTail(CONTROLS[key]));
  }

  print() {
    const { program, form } = this;
    const fn = {
      async: program.async ? "async" : "",
      star: this.isGenerator ? "*" : "",
      params: this.params(),
      body: this.body(),
    };
    if (!this.isModel) return `${form.source(fn)}\n${form.setUp}`;
    const head = form.isArrow ? `(passed, ${fn.params}) =>` : `function ${fn.star} (passed, ${fn.params})`;
    const count = program.hasStatic ? 'log("defined", 100)' : "undefined";
    const names = JSON.stringify(program.privates.map((_, index) => `p${index}`));
    const made = `model.define(${this.publicCount}, ${names}, ${count}, (self, $count) => ${fn.async} ${head} { ${fn.body} })`;
    return `${form.model(made)}\n${form.setUp}`;
  }
}

function print(program) {
  // Some shapes are used only for a function that is defined once, at the top of its file.
  const place = (text) =>
    program.isNested ? `var result = (() => { ${text}\nreturn holder; })();` : `${text}\nvar result = holder;`;
  const source = new Printer(program, false);
  return {
    source: place(source.print()),
    model: place(new Printer(program, true).print()),
    promisesLoop: source.promisesLoop(),
  };
}

module.exports = { print };
