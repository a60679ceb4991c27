// Enough of React for JSX to run: an element is a value that the console prints as markup.
type Props = Record<string, unknown>;
type Component = (props: Props) => unknown;

export class JsxElement {
  readonly type: string | Component;
  readonly props: Props;

  constructor(type: string | Component, props: Props) {
    this.type = type;
    this.props = props;
  }
}

export const React = {
  Fragment: ({ children }: Props): unknown => children,
  createElement(type: string | Component, props: Props | null, ...children: unknown[]): JsxElement {
    const given = children.length > 0 && { children: children.length === 1 ? children[0] : children };
    return new JsxElement(type, { ...props, ...given });
  },
};

/** The lines of markup for an element, a list or a text. */
export function render(node: unknown): string[] {
  if (node === null || node === undefined || typeof node === "boolean") return [];
  if (Array.isArray(node)) return node.flatMap(render);
  if (!(node instanceof JsxElement)) return [String(node)];

  const { type, props } = node;
  if (typeof type !== "string") return render(type(props));
  const attributes = Object.entries(props)
    .filter(([name, value]) => name !== "children" && name !== "key" && typeof value !== "function")
    .map(([name, value]) => ` ${name}=${typeof value === "string" ? `"${value}"` : `{${JSON.stringify(value)}}`}`);
  const [open, close] = [`<${type}${attributes.join("")}>`, `</${type}>`];
  const lines = render(props.children);
  if (!lines.some((line) => line.startsWith("<"))) return [open + lines.join("") + close];
  return [open, ...lines.map((line) => `  ${line}`), close];
}
