/** Draws a tree as the `tree` command does. */
export function drawTree(node, #indent = "") {
  const children = node.children ?? [];
  const branches = children.map((child, index) => {
    const isLast = index === children.length - 1;
    return #indent + (isLast ? "└─ " : "├─ ") + drawTree(child, #indent + (isLast ? "   " : "│  "));
  });
  return [node.name, ...branches].join("\n");
}
