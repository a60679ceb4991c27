const path = require("node:path");
const babel = require("@babel/core");

/** `BUILD=<folder>` measures another checkout's build, such as that of the last release. */
const PLUGIN = path.resolve(process.env.BUILD ?? path.join(__dirname, ".."), "lib");

let loaded = 0;

/** Loads a variant with `driver`, and returns its `run`. No two share a module, or the optimiser's notes on one. */
async function loadVariant({ source, modules = [], plugin }, driver) {
  const plugins = plugin ? [[require.resolve(plugin[0]), plugin[1]]] : [];
  const urlOf = (text, more = "") => {
    const { code } = babel.transformSync(text, { configFile: false, plugins });
    return `data:text/javascript,${encodeURIComponent(`${code}\n${more}\n// ${loaded++}`)}`;
  };
  const names = modules.map((_, index) => `module${index}`);
  const imports = modules.map((text, index) => `import ${names[index]} from ${JSON.stringify(urlOf(text))};`);
  const main = `${imports.join("")} const imported = [${names}]; ${source}`;
  return (await import(urlOf(main, `${driver}\nexport { run };`))).run;
}

module.exports = { loadVariant, PLUGIN };
