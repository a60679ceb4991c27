import type * as t from "@babel/types";
import { isFunction, patternNames } from "../../ast/nodes";
import { walk } from "../../ast/tree";

const COMMONJS_VARIABLES = ["require", "module", "exports", "__filename", "__dirname"];

/**
 * Whether the file, once its types are gone, cannot run as CommonJS. That is how Node tells a file's format, while
 * Babel's `sourceType` also counts `import type`, and misses some kinds of `await`.
 */
export function hasModuleSyntax(program: t.Program): boolean {
  return program.body.some(isModuleStatement) || usesModuleContext(program);
}

function isModuleStatement(node: t.Statement): boolean {
  switch (node.type) {
    case "ImportDeclaration":
      return node.importKind !== "type";
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      return node.exportKind !== "type";
    case "ExportDefaultDeclaration":
      return (node.declaration as t.Node).type !== "TSInterfaceDeclaration";
    case "ClassDeclaration":
      return !node.declare && COMMONJS_VARIABLES.includes(node.id!.name);
    case "VariableDeclaration": {
      const names = node.kind === "var" || node.declare ? [] : node.declarations.flatMap(({ id }) => patternNames(id));
      return names.some(({ name }) => COMMONJS_VARIABLES.includes(name));
    }
    default:
      return false;
  }
}

/** `import.meta` anywhere, or `await` outside a function. */
function usesModuleContext(program: t.Program): boolean {
  let found = false;
  walk(program, (node) => void (found ||= node.type === "MetaProperty" && node.meta.name === "import"));
  walk(program, (node) => {
    found ||=
      node.type === "AwaitExpression" ||
      (node.type === "ForOfStatement" && node.await) ||
      (node.type === "VariableDeclaration" && node.kind === "await using");
    return !found && !isFunction(node);
  });
  return found;
}
