// Writes each file of a family twice: with protected parameters, and as plain JavaScript on top of model.js.
const { DEFAULTS, FORMS } = require("./forms");
const { printLinks } = require("./print-links");
const { printCall } = require("./print-call");
const { PLACES } = require("./calls");

function describe(member, index) {
  const form = FORMS[member.form];
  const name = `f${index}`;
  return {
    ...member,
    form,
    index,
    name,
    knownAs: { variable: name, key: member.key }[form.name],
    holder: `holders[${index}]`,
    parent: `parents[${index}]`,
    generator: member.generator && !form.arrowThis,
    names: member.protecteds.map((param) => param.name),
    publics: member.hasSecondPublic ? ["n", "second"] : ["n"],
  };
}

class Printer {
  constructor(member, members, isModel) {
    Object.assign(this, { member, members, isModel });
    this.variables = member.names.map((name) => (isModel ? "$" : "#") + name);
  }

  statement(call) {
    const { member, members, variables, isModel } = this;
    const place = PLACES[call.place];
    const [suspend, delegate] = member.generator
      ? ["yield n", "yield*"]
      : member.async
        ? ["await n", "await"]
        : [0, ""];
    const words = { p: variables[0], q: variables.at(-1), suspend: place.isClosure ? 0 : suspend, delegate };
    return place.text
      .replace("_", () => printCall(call, member, members, isModel))
      .replace(/%(\w+)/g, (_, word) => words[word]);
  }

  params() {
    const { member, isModel, variables } = this;
    const hidden = member.protecteds.map(({ fallback }, index) => {
      const param = isModel ? variables[index] : `protected ${variables[index]}`;
      return DEFAULTS[fallback] ? `${param} = ${DEFAULTS[fallback]}` : param;
    });
    return [...member.publics, ...hidden, ...(member.hasStatic && !isModel ? ['static #s = "static"'] : [])].join(", ");
  }

  body() {
    const { member, members, isModel, variables } = this;
    const seen = [...member.publics, ...variables, "this"];
    if (!member.form.arrowThis) seen.push(isModel ? "passed" : "Array.from(arguments)");
    if (member.hasStatic) seen.push(isModel ? '"static"' : "#s");
    return `
      log("enter ${member.name}", [${seen.join(", ")}]);
      replay();
      if (n <= 0) return [${variables}];
      const local = ${variables[0]} + "l", [derived] = [local + "d"];
      let assigned;
      assigned = ${variables.at(-1)};
      const item = "item", index = "index", key = String("${member.key}");
      const ${members.map(({ index }) => `found${index} = table[${index} + n * 0]`).join(", ")};
      ${member.calls.map((call) => this.statement(call)).join("\n")}`;
  }

  print() {
    const { member } = this;
    const { form, name, holder, key } = member;
    const fn = {
      ...member,
      async: member.async ? "async" : "",
      star: member.generator ? "*" : "",
      wrappers: JSON.stringify(member.wrappers),
      params: this.params(),
      body: this.body(),
    };
    if (!this.isModel) return form.source(fn);
    const head = form.arrowThis ? `(passed, ${fn.params}) =>` : `function ${fn.star} (passed, ${fn.params})`;
    const directive = form.isStrict ? '"use strict";' : "";
    const maker = `function (self) { ${directive} return ${fn.async} ${head} { ${fn.body} }; }`;
    const bound = `${maker}.bind(${form.arrowThis === "holder" ? holder : "this"})`;
    const made = `model.define(${member.publics.length}, ${JSON.stringify(member.names)}, ${bound})`;
    return `
      ${holder} = { __proto__: ${member.parent} };
      ${holder}.${key} = ${form.isDecorated ? `wrap(${fn.wrappers}, ${made})` : made};
      ${form.name === "variable" ? `const ${name} = ${holder}.${key};` : ""}`;
  }
}

/** Gives `{ name, mode, source, model }` for each file, in the order of loading. */
function print(family) {
  const members = family.members.map((member, index) => ({ ...describe(member, index), isInScript: family.sloppy }));
  const printFile = (file, isModel) => {
    const own = members.filter((member) => member.file === file);
    const text = own.map((member) => new Printer(member, members, isModel).print()).join("\n");
    const links = printLinks(file, members, { usesRequire: isModel || family.sloppy });
    return `${links}\n${family.isNested ? `(() => { ${text} })();` : text}`;
  };
  return [...new Set(members.map(({ file }) => file))].map((file) => ({
    name: `./file${file}`,
    mode: family.modes[file],
    source: printFile(file, false),
    model: printFile(file, true),
  }));
}

module.exports = { print };
