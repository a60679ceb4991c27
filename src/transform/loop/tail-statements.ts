import type * as t from "@babel/types";
import { unwrap } from "../../ast/nodes";
import type { Jump } from "../../plan/model";
import type { FunctionContext } from "../context";
import { at } from "../emit/builder";
import { moveComments } from "../emit/comments";
import type { Jumps } from "./jumps";

/** Puts back the `await` or `yield*` that stood around a branch. */
type Wrap = (expression: t.Expression) => t.Expression;

/** A jump is a statement, so each `?:`, `&&`, `||`, `??` and comma that leads to one becomes statements too. */
export function replaceTailStatements(context: FunctionContext, jumps: Jumps): void {
  const { plan, tree, types } = context;
  const calls = new Map<t.Node, Jump>(plan.loop!.jumps.map((jump) => [jump.node, jump]));
  const leadsToJump = new Set<t.Node>();
  const roots = new Set<t.ReturnStatement | t.ExpressionStatement>();
  for (const { node } of calls.values()) {
    tree.climb(node, (ancestor, child) => {
      leadsToJump.add(child);
      return (ancestor.type === "ReturnStatement" || ancestor.type === "ExpressionStatement") && roots.add(ancestor);
    });
  }

  for (const root of roots) {
    const expression = root.type === "ReturnStatement" ? root.argument! : root.expression;
    const statements = new TailSplitter(context, jumps, calls, leadsToJump, root).split(expression);
    // Coverage tools count the statement once, by its place.
    at(root, statements[0]);
    const parent = tree.parentOf(root);
    const endsBlock = parent.type === "BlockStatement" && parent.body.at(-1) === root;
    const declares = statements.some(({ type }) => type === "VariableDeclaration");
    tree.replaceStatement(root, declares && !endsBlock ? [types.blockStatement(statements)] : statements);
  }
}

class TailSplitter {
  private readonly returns: boolean;

  constructor(
    private readonly context: FunctionContext,
    private readonly jumps: Jumps,
    private readonly calls: Map<t.Node, Jump>,
    private readonly leadsToJump: Set<t.Node>,
    root: t.Node,
  ) {
    this.returns = root.type === "ReturnStatement";
  }

  split(expression: t.Expression, wrap?: Wrap): t.Statement[] {
    const { types } = this.context;
    if (!this.leadsToJump.has(expression)) return [this.finish(expression, wrap)];
    const node = unwrap(expression);
    switch (node.type) {
      case "AwaitExpression":
      case "YieldExpression":
        return this.split(node.argument!, (argument) => ({ ...node, argument }));
      case "SequenceExpression": {
        const effects = node.expressions.slice(0, -1).map((effect) => types.expressionStatement(effect));
        return [...effects, ...this.split(node.expressions.at(-1)!, wrap)];
      }
      case "ConditionalExpression":
        return this.branch(node, node.test, this.split(node.consequent, wrap), this.split(node.alternate, wrap));
      case "LogicalExpression":
        return this.splitLogical(node, wrap);
      default: {
        const statements = this.jumps.statementsFor(this.calls.get(node)!);
        moveComments(node, statements[0], statements.at(-1));
        return statements;
      }
    }
  }

  private splitLogical(node: t.LogicalExpression, wrap: Wrap | undefined): t.Statement[] {
    const { types, build, localName } = this.context;
    const right = this.split(node.right, wrap);
    const not = (test: t.Expression): t.Expression => types.unaryExpression("!", test);
    const test = (left: t.Expression, goesOn: boolean): t.Expression => {
      if (node.operator === "??") return types.binaryExpression(goesOn ? "==" : "!=", left, types.nullLiteral());
      return (node.operator === "&&") === goesOn ? left : not(left);
    };
    if (!this.returns && !wrap)
      return [at(node, types.ifStatement(test(node.left, true), types.blockStatement(right)))];

    const name = localName("left");
    const left = (): t.Identifier => types.identifier(name);
    const declaration = build.declare("const", left(), build.unnamed(node.left));
    return [declaration, ...this.branch(node, test(left(), false), [this.finish(left(), wrap)], right)];
  }

  private branch(source: t.Node, test: t.Expression, then: t.Statement[], otherwise: t.Statement[]): t.Statement[] {
    const { types } = this.context;
    const one = (statements: t.Statement[]): t.Statement =>
      statements.length === 1 ? statements[0] : types.blockStatement(statements);
    const leaves = /^(Return|Continue)Statement$/.test(then.at(-1)!.type);
    const branch = at(source, types.ifStatement(test, one(then), leaves ? null : one(otherwise)));
    return leaves ? [branch, ...otherwise] : [branch];
  }

  private finish(branch: t.Expression, wrap: Wrap | undefined): t.Statement {
    const { types } = this.context;
    const value = wrap ? wrap(branch) : branch;
    return this.returns ? types.returnStatement(value) : types.expressionStatement(value);
  }
}
