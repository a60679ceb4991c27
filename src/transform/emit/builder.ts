import type * as t from "@babel/types";
import type { Scopes } from "../../analysis/scopes";
import { isAnonymous } from "../../ast/nodes";

const BUILT_INS = [
  ...(["Reflect", "Object", "Symbol", "Array", "console"] as const),
  ...(["Map", "Set", "WeakMap", "WeakSet", "Error", "TypeError"] as const),
];

type Target = t.VariableDeclarator["id"];

/** Small pieces of AST that several transforms need. */
export class Builder {
  private readonly shadowed: Set<string>;

  constructor(
    private readonly types: typeof t,
    scopes: Scopes,
  ) {
    this.shadowed = new Set(
      [...BUILT_INS, "undefined", "globalThis", "self"].filter((name) => scopes.isDeclaredAnywhere(name)),
    );
  }

  global(name: (typeof BUILT_INS)[number]): t.Expression {
    return this.shadowed.has(name) ? this.member(this.globalObject(), name) : this.types.identifier(name);
  }

  /**
   * Node 10 lacks `globalThis`, and a file may declare a variable of that name. A new function finds the object
   * anywhere, but a content security policy can forbid making one, so it is the last resort.
   */
  globalObject(): t.Expression {
    const { types } = this;
    const makeFunction = this.member(types.functionExpression(null, [], types.blockStatement([])), "constructor");
    const lastResort = types.callExpression(
      types.callExpression(makeFunction, [types.stringLiteral("return this")]),
      [],
    );
    const name = ["globalThis", "self"].find((each) => !this.shadowed.has(each));
    if (!name) return lastResort;
    const type = types.unaryExpression("typeof", types.identifier(name));
    const exists = types.binaryExpression("===", type, types.stringLiteral("object"));
    return types.conditionalExpression(exists, types.identifier(name), lastResort);
  }

  undefined(): t.Expression {
    const { types } = this;
    return this.shadowed.has("undefined")
      ? types.unaryExpression("void", types.numericLiteral(0))
      : types.identifier("undefined");
  }

  isUndefined(value: t.Expression): t.Expression {
    return this.types.binaryExpression("===", value, this.undefined());
  }

  /** A property key, and whether it must be in brackets. Plain `__proto__:` would set the prototype. */
  key(name: string): [key: t.Identifier | t.StringLiteral, computed: boolean] {
    const { types } = this;
    if (name === "__proto__") return [types.stringLiteral(name), true];
    return [types.isValidIdentifier(name) ? types.identifier(name) : types.stringLiteral(name), false];
  }

  member(object: t.Expression, name: string): t.MemberExpression {
    const [key] = this.key(name);
    return this.types.memberExpression(object, key, key.type !== "Identifier");
  }

  /** `callee(...args)`, or with a receiver `callee.call(receiver, ...args)`. */
  call(callee: t.Expression, receiver: t.Expression | false, args: t.CallExpression["arguments"]): t.CallExpression {
    const { callExpression } = this.types;
    return receiver ? callExpression(this.member(callee, "call"), [receiver, ...args]) : callExpression(callee, args);
  }

  assign(target: t.Node, value: t.Expression): t.AssignmentExpression {
    return this.types.assignmentExpression("=", target as t.LVal, value);
  }

  declare(kind: "let" | "const" | "var", target: t.Node, value?: t.Expression): t.VariableDeclaration {
    // `x?: T` is allowed on a parameter only.
    if ("optional" in target) target.optional = null;
    return this.types.variableDeclaration(kind, [this.types.variableDeclarator(target as Target, value)]);
  }

  /** `(() => { statements })()` */
  run(statements: t.Statement[], directives: t.Directive[] = []): t.CallExpression {
    const { types } = this;
    return types.callExpression(types.arrowFunctionExpression([], types.blockStatement(statements, directives)), []);
  }

  strings(values: string[]): t.ArrayExpression {
    return this.types.arrayExpression(values.map((value) => this.types.stringLiteral(value)));
  }

  /** Lets a bundler drop `value` if it is not used. */
  pure(value: t.Expression): t.Expression {
    const { types } = this;
    const call = types.callExpression(types.arrowFunctionExpression([], value), []);
    return types.addComment(call, "leading", "#__PURE__");
  }

  /** Keeps generated code out of coverage reports. */
  uncounted<T extends t.Node>(node: T): T {
    return this.types.addComment(node, "leading", " istanbul ignore next ");
  }

  /** Keeps an anonymous function from being named after the variable that it is put in. */
  unnamed(value: t.Expression): t.Expression {
    return isAnonymous(value) ? this.types.sequenceExpression([this.types.numericLiteral(0), value]) : value;
  }
}

/** Maps a generated node to the source that it stands for. */
export function at<T extends t.Node>(source: t.Node, node: T): T {
  node.loc = source.loc;
  return node;
}
