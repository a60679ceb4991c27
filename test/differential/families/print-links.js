// Writes the head of a file: the names by which it reaches the members of its family.
// The loader in observe.js gives each file the exports `export1` for member 1 and `object1` for its holder.

function imports(file, members) {
  const names = members.map(({ index }) => `export${index} as imported${index}, object${index}`);
  return `import * as file${file} from "./file${file}";\nimport { ${names.join(", ")} } from "./file${file}";`;
}

// Files may require each other in a cycle, so their exports are read only when they are called.
const requires = (file) => `const file${file} = require("./file${file}");`;

function printLinks(file, members, { usesRequire }) {
  const files = [...new Set(members.map((member) => member.file))];
  const inFile = (each) => members.filter((member) => member.file === each);
  // A member that has no variable in this file gets one that shows nothing of where it comes from.
  const unnamed = members.filter((member) => member.file !== file || member.form.name !== "variable");
  return [
    ...files.map((each) => (usesRequire ? requires : imports)(each, inFile(each))),
    // A global's method would count as built in.
    "const { holders, table, registry } = world;",
    ...unnamed.map(({ name, index }) => `var ${name}; links.push(() => { ${name} = table.at(${index}); });`),
  ].join("\n");
}

module.exports = { printLinks };
