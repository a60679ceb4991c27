// Writes each file of a family twice: with protected parameters, and as plain JavaScript on top of model.js.
const { DEFAULTS, FORMS, PLACES, ROUTES, STYLES, VALUES } = require("./forms");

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
    this.suspend = member.generator ? "yield n" : member.async ? "await n" : "0";
  }

  /** Whether a callee with this name makes a call an offer, whatever its arguments are. */
  isRelative(name) {
    const { file, names } = this.member;
    const isShared = (other) => other.file === file && other.names.some((each) => names.includes(each));
    return name !== undefined && this.members.some((other) => other.knownAs === name && isShared(other));
  }

  call(call) {
    const { member, members, variables } = this;
    const target = members[call.target % members.length];
    const route = ROUTES[call.route === "super" && !member.form.hasSuper ? "holder" : call.route](member, target);
    const style = STYLES[call.style];
    const values = call.values.map((key) => VALUES[key]);
    const words = { p: variables[0], q: variables.at(-1), suspend: PLACES[call.place].isClosure ? "0" : this.suspend };
    const args = ["n - 1", ...values.map(({ text }) => text.replace(/%(\w+)/g, (_, word) => words[word]))].join(", ");
    if (!this.isModel) return style.written(route.callee, args);

    const callee = route.inModel ?? route.callee;
    const receiver = style.receiver ?? route.receiver;
    if (route.name === member.name && member.form.name === "variable" && !member.form.isDecorated) {
      return `self(${receiver}, [${args}])`;
    }
    const fillsLookedUp = route.isLookedUp && 1 + values.length > member.publics.length;
    const offers = this.isRelative(route.name) || fillsLookedUp || values.some((value) => value.usesProtected);
    const names = JSON.stringify(offers ? member.names : []);
    const made = `model.offer(${names}, ${callee}, ${receiver}, [${args}])`;
    // Only `this.m` can be missing.
    if (call.route !== "this" || call.style === "plain" || call.style === "spread") return made;
    return call.style === "optional" ? `(${callee} && ${made})` : `(${callee}.call, ${made})`;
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
    const { member, isModel, variables } = this;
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
      ${member.calls.map((call) => PLACES[call.place].text.replace("_", () => this.call(call))).join("\n")}`;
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

/** Gives `{ source, model, options }` for each file. */
function print(family) {
  const members = family.members.map(describe);
  const printFile = (file, isModel) => {
    // A member that has no variable in this file is reached by a name that shows nothing.
    const imports = members.filter((member) => member.file !== file || member.form.name !== "variable");
    const text = [
      // A global's method would count as built in.
      "const { holders, table } = world;",
      ...imports.map(({ name, index }) => `var ${name}; links.push(() => { ${name} = table.at(${index}); });`),
      ...members
        .filter((member) => member.file === file)
        .map((member) => new Printer(member, members, isModel).print()),
    ].join("\n");
    return family.isNested ? `(() => { ${text} })();` : text;
  };
  return [...new Set(members.map(({ file }) => file))].map((file) => ({
    source: printFile(file, false),
    model: printFile(file, true),
    options: family.options[file],
  }));
}

module.exports = { print };
