const { parse } = require("@babel/parser");
const traverse = require("@babel/traverse").default;

/** The start of a call by which the function reaches itself, if it can. */
function selfCallOf(path) {
  const { node, parent } = path;
  const onThis = (key) => key.type === "Identifier" && `this.${key.name}(`;
  if (path.isMethod()) return node.kind === "method" && !node.computed && onThis(node.key);

  const id = node.id ?? (parent.type === "VariableDeclarator" && parent.id);
  if (id && path.scope.getBinding(id.name)?.identifier === id) return `${id.name}.call(this, `;
  if (path.isArrowFunctionExpression()) return false;
  if (parent.type === "ObjectProperty") return !parent.computed && onThis(parent.key);
  const target = parent.type === "AssignmentExpression" && parent.left;
  return target?.type === "MemberExpression" && !target.computed && onThis(target.property);
}

/** Whether calling the function again with its own parameters repeats the call exactly. */
function canRepeat(path) {
  const { params, body, generator } = path.node;
  const isPlain = (param) => (param.left ?? param).type === "Identifier";
  let readsCall = false;
  path.traverse({
    Function: (inner) => void (inner.isArrowFunctionExpression() || inner.skip()),
    Identifier: ({ node }) => void (readsCall ||= node.name === "arguments"),
    MetaProperty: () => void (readsCall = true),
  });
  return params.every(isPlain) && body.type === "BlockStatement" && !generator && !readsCall;
}

/**
 * Makes each eligible function call itself once before it does its work, every second one not in tail position.
 * The code calls `onSelfCall`, and throws if an outside call has set the private parameter.
 */
function addPrivateParams(source) {
  const ast = parse(source, { sourceType: "script", tokens: true });
  const parentheses = ast.tokens.filter(({ type }) => type.label === ")");
  const edits = [];
  traverse(ast, {
    Function(path) {
      const { params, body } = path.node;
      const callee = selfCallOf(path);
      const closing = parentheses.findLast(({ start }) => start < body.start);
      if (!callee || !canRepeat(path) || closing.start < path.node.start) return;
      const call = `${callee}${[...params.map((param) => (param.left ?? param).name), '"inside"'].join(", ")})`;
      const result = edits.length % 4 === 0 ? call : `[${call}][0]`;
      edits.push(
        [params.at(-1)?.end ?? closing.start, `${params.length > 0 ? ", " : ""}#from = "outside"`],
        [
          body.directives.at(-1)?.end ?? body.start + 1,
          `;if (#from === "outside") return onSelfCall(), ${result}; if (#from !== "inside") throw new Error("set");`,
        ],
      );
    },
  });
  edits.sort(([a], [b]) => a - b);
  const parts = edits.map(([at, text], index) => source.slice(edits[index - 1]?.[0], at) + text);
  return { source: parts.join("") + source.slice(edits.at(-1)[0]), count: edits.length / 2 };
}

module.exports = { addPrivateParams };
