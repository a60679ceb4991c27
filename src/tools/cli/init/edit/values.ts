import * as t from "@babel/types";
import { calleeName, declarationOf, memberName, originOf, usesOf } from "./bindings";
import { CannotEdit, nameOf, type Source } from "./source";

/** Functions that tools export only to give their argument a type. */
const TYPING_HELPERS = new Set(["defineConfig", "defineProject"]);

/** Keys that hold a list of plugins, or lead to one. Code that assigns one may undo an edit to the literal. */
const WATCHED_KEYS = new Set(["plugins", "esbuildPlugins", "vite", "default", undefined]);

/** What the file gives its tool: its default export, or `module.exports`. */
export function exportedBy(source: Source): t.Node {
  const found = source.nodes.flatMap((node): t.Node | [] => {
    if (t.isExportDefaultDeclaration(node)) return node.declaration;
    if (t.isTSExportAssignment(node)) return node.expression;
    if (t.isExportSpecifier(node) && t.isIdentifier(node.exported, { name: "default" })) {
      const statement = source.parents.get(node) as t.ExportNamedDeclaration;
      // With `from`, the name is another file's, whatever this one declares.
      return statement.source ? statement : node.local;
    }
    if (!t.isAssignmentExpression(node)) return [];
    const isExport = ["module.exports", "exports.default"].some((name) => t.matchesPattern(node.left, name));
    if (!isExport && t.matchesPattern(node.left, "module.exports.plugins")) throw source.cannotFollow(node);
    return isExport ? node.right : [];
  });
  if (found.length === 1) return found[0];
  throw new CannotEdit(found.length === 0 ? "It has no default export." : "It sets its export more than once.");
}

interface Options {
  /** What to do about items that `push` or `unshift` adds to an array in a variable. By default they are ignored. */
  additions?: "follow" | "refuse";
  /** The calls that stand for themselves, though they could be followed. */
  stopsAt?(call: t.CallExpression): boolean;
  /** Whether something that cannot be followed is known to hold no plugins, so that a spread of it is harmless. */
  holdsNoPlugins?(node: t.Node): boolean;
}

/** Follows a config file's own variables, conditions and functions, without running it. */
export class Values {
  private readonly open = new Set<t.Node>();

  constructor(
    readonly source: Source,
    private readonly options: Options = {},
  ) {}

  /** Each expression that `node` may stand for. One that cannot be followed further stands for itself. */
  of(node: t.Node): t.Node[] {
    if (this.open.has(node)) throw this.source.cannotFollow(node);
    this.open.add(node);
    try {
      return this.stepFrom(node)?.flatMap((next) => this.of(next)) ?? [node];
    } finally {
      this.open.delete(node);
    }
  }

  /** As `of`, with a function standing for what it returns. */
  resultsOf(node: t.Node): t.Node[] {
    return this.of(node).flatMap((value) =>
      t.isFunction(value) ? this.returnsOf(value).flatMap((result) => this.of(result)) : value,
    );
  }

  /**
   * The expressions that may end up under `key`, the last written first. `isCertain` is false if the key may also be
   * missing. Throws if something unknown, such as an imported object, may set it.
   */
  property(object: t.ObjectExpression, key: string): { values: t.Node[]; isCertain: boolean } {
    const values: t.Node[] = [];
    for (const property of object.properties.toReversed()) {
      if (t.isSpreadElement(property)) {
        const spread = this.of(property.argument).map((value) => {
          if (t.isObjectExpression(value)) return this.property(value, key);
          if (isNothing(value) || this.options.holdsNoPlugins?.(value)) return { values: [], isCertain: false };
          throw this.source.cannotFollow(property);
        });
        values.push(...spread.flatMap((each) => each.values));
        if (spread.every((each) => each.isCertain)) return { values, isCertain: true };
      } else if (nameOf(property) === key && t.isObjectProperty(property)) {
        return { values: [...values, property.value], isCertain: true };
      } else if ([key, undefined].includes(nameOf(property))) {
        throw this.source.cannotFollow(property);
      }
    }
    return { values, isCertain: false };
  }

  /** The values that an object literal itself has under `key`, whatever its spreads may add. */
  under(node: t.Node, key: string): t.Node[] {
    const properties = t.isObjectExpression(node) ? node.properties : [];
    return properties.flatMap((each) => (t.isObjectProperty(each) && nameOf(each) === key ? this.of(each.value) : []));
  }

  /** The values of the items in the array that an object literal has under `key`. */
  itemsUnder(node: t.Node, key: string): t.Node[] {
    const items = this.under(node, key).flatMap((list) => (t.isArrayExpression(list) ? list.elements : []));
    return items.flatMap((item) => (item ? this.of(item) : []));
  }

  private stepFrom(node: t.Node): t.Node[] | undefined {
    switch (node.type) {
      case "ParenthesizedExpression":
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSTypeAssertion":
        return [node.expression];
      case "AwaitExpression":
      case "SpreadElement":
        return [node.argument];
      case "ConditionalExpression":
        return [node.consequent, node.alternate];
      case "LogicalExpression":
        return node.operator === "&&" ? [t.nullLiteral(), node.right] : undefined;
      case "Identifier":
        return this.valueOfVariable(node);
      case "MemberExpression":
        return this.valueOfMember(node);
      case "CallExpression":
        return this.valueOfCall(node);
      default:
        return undefined;
    }
  }

  private valueOfVariable(use: t.Identifier): t.Node[] | undefined {
    const declaration = declarationOf(this.source, use);
    if (t.isFunctionDeclaration(declaration)) return [declaration];
    if (!t.isVariableDeclarator(declaration) || !t.isIdentifier(declaration.id) || !declaration.init) return undefined;
    const uses = usesOf(this.source, use.name).filter((other) => declarationOf(this.source, other) === declaration);
    for (const other of uses) {
      const change = this.changeAt(other);
      if (change) throw this.source.cannotFollow(change);
    }
    return [
      declaration.init,
      ...(this.options.additions === "follow" ? uses.flatMap((each) => this.addedAt(each)) : []),
    ];
  }

  private addedAt(use: t.Node): t.Node[] {
    const member = this.source.parents.get(use);
    const call = member && this.source.parents.get(member);
    return t.isCallExpression(call) && call.callee === member && addsItems(call) ? call.arguments : [];
  }

  /** The code around a use of a variable that replaces its value, or its plugins, after the literal was made. */
  private changeAt(use: t.Node): t.Node | undefined {
    const parent = this.source.parents.get(use);
    if (t.isAssignmentExpression(parent) && parent.left === use) return parent;
    if (t.isUnaryExpression(parent, { operator: "delete" })) return parent;
    if (t.isTSNonNullExpression(parent)) return this.changeAt(parent);
    if (t.isCallExpression(parent) && t.matchesPattern(parent.callee, "Object.assign")) {
      return parent.arguments[0] === use ? parent : undefined;
    }
    if (!t.isMemberExpression(parent) || parent.object !== use) return undefined;
    const name = memberName(parent);
    const removes = ["splice", "shift", "pop"].includes(name ?? "");
    if (removes || (name === "push" && this.options.additions === "refuse")) return this.source.parents.get(parent);
    return WATCHED_KEYS.has(name) ? this.changeAt(parent) : undefined;
  }

  private valueOfMember(member: t.MemberExpression): t.Node[] | undefined {
    const name = memberName(member);
    const objects = this.of(member.object);
    if (name === undefined || !objects.every((object) => t.isObjectExpression(object))) return undefined;
    const found = objects.map((object) => this.property(object, name));
    return found.every(({ isCertain }) => isCertain) ? found.flatMap(({ values }) => values) : undefined;
  }

  private valueOfCall(call: t.CallExpression): t.Node[] | undefined {
    if (this.options.stopsAt?.(call)) return undefined;
    const { callee, arguments: args } = call;
    const name = calleeName(this.source, call);
    const isTypingHelper = TYPING_HELPERS.has(name ?? "") && originOf(this.source, callee) !== undefined;
    const givesItsArgument = ["Object.freeze", "Promise.resolve"].some((each) => t.matchesPattern(callee, each));
    if (isTypingHelper || givesItsArgument) return args.length === 1 && t.isExpression(args[0]) ? args : undefined;
    if (t.isMemberExpression(callee)) {
      const dropsOnlyGaps = name === "flat" || (name === "filter" && t.isIdentifier(args[0], { name: "Boolean" }));
      return dropsOnlyGaps ? [callee.object] : undefined;
    }
    const functions = this.of(callee);
    return functions.every((each) => t.isFunction(each)) ? functions.flatMap((fn) => this.returnsOf(fn)) : undefined;
  }

  private returnsOf(fn: t.Function): t.Node[] {
    if (t.isExpression(fn.body)) return [fn.body];
    const returned = this.source.nodes.flatMap((node) =>
      t.isReturnStatement(node) && node.argument && this.functionAround(node) === fn ? node.argument : [],
    );
    if (returned.length === 0) throw this.source.cannotFollow(fn);
    return returned;
  }

  private functionAround(node: t.Node): t.Node | undefined {
    const parent = this.source.parents.get(node);
    return !parent || t.isFunction(parent) ? parent : this.functionAround(parent);
  }
}

export function addsItems({ callee }: t.CallExpression): boolean {
  return t.isMemberExpression(callee) && ["push", "unshift"].includes(memberName(callee) ?? "");
}

/** The operands of `first.concat(second, third)`. */
export function concatenated(node: t.Node): t.Node[] | undefined {
  if (!t.isCallExpression(node) || !t.isMemberExpression(node.callee)) return undefined;
  return memberName(node.callee) === "concat" ? [node.callee.object, ...node.arguments] : undefined;
}

/** A value that tools skip in a list, and that adds nothing when it is spread. */
export function isNothing(node: t.Node): boolean {
  return (
    t.isNullLiteral(node) || t.isBooleanLiteral(node, { value: false }) || t.isIdentifier(node, { name: "undefined" })
  );
}
