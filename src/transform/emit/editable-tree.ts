import type * as t from "@babel/types";
import { statementsOf } from "../../ast/nodes";
import { forEachChild, replaceChild, Tree } from "../../ast/tree";
import { keepDocComment, moveComments } from "./comments";

/**
 * A tree whose edits keep the links to parents right, so that the nodes in a plan can be found wherever they end up.
 */
export class EditableTree extends Tree {
  private readonly lastPutFirst = new Map<t.Node[], t.Node>();

  /** Links the children of `node` to it. Call this after changing them directly. */
  adopt(node: t.Node): void {
    forEachChild(node, (child) => {
      const isNew = !this.parents.has(child);
      this.parents.set(child, node);
      if (isNew) this.adopt(child);
    });
  }

  /** `replacement` may hold `node`. */
  replace(node: t.Node, replacement: t.Node): void {
    const parent = this.parentOf(node);
    replaceChild(parent, node, replacement);
    this.parents.set(replacement, parent);
    this.adopt(replacement);
  }

  /** Replaces a statement, and hands on its comments. */
  replaceStatement(statement: t.Node, replacements: t.Statement[]): void {
    if (replacements.length > 0) moveComments(statement, replacements[0], replacements.at(-1)!);
    if (replacements.length === 1) this.replace(statement, replacements[0]);
    else this.splice(statement, 1, replacements);
  }

  insertBefore(statement: t.Node, inserted: t.Statement[]): void {
    const list = this.listOf(statement);
    keepDocComment(list[list.indexOf(statement) - 1], inserted[0], statement);
    this.splice(statement, 0, inserted);
  }

  /** Inserts at the start of the list that holds `statement`. Repeated insertions keep their order. */
  insertFirstBeside(statement: t.Node, inserted: t.Statement[]): void {
    const list = this.listOf(statement);
    this.insertBefore(list[list.indexOf(this.lastPutFirst.get(list)!) + 1], inserted);
    this.lastPutFirst.set(list, inserted.at(-1)!);
  }

  insertAfter(statement: t.Node, inserted: t.Statement): void {
    // The comments after a statement are mostly about the next one.
    [inserted.trailingComments, statement.trailingComments] = [statement.trailingComments, null];
    this.splice(statement, 1, [statement as t.Statement, inserted]);
  }

  private splice(at: t.Node, removed: number, inserted: t.Statement[]): void {
    const list = this.listOf(at);
    list.splice(list.indexOf(at), removed, ...inserted);
    for (const statement of inserted) {
      this.parents.set(statement, this.parentOf(at));
      this.adopt(statement);
    }
  }

  /** The list that holds a statement. The body of an `if` or a loop is put in a block first. */
  private listOf(statement: t.Node): t.Node[] {
    const list = statementsOf(this.parentOf(statement));
    if (list) return list;
    const block: t.BlockStatement = { type: "BlockStatement", directives: [], body: [statement as t.Statement] };
    this.replace(statement, block);
    return block.body;
  }

  /** The function's body, after turning an arrow's expression into a block that returns it. */
  blockBodyOf(fn: t.Function): t.BlockStatement {
    const { body } = fn;
    if (body.type === "BlockStatement") return body;
    const { loc } = body;
    const block: t.BlockStatement = {
      type: "BlockStatement",
      directives: [],
      body: [{ type: "ReturnStatement", argument: body, loc }],
      loc,
    };
    this.replace(body, block);
    Object.assign(fn, { expression: false });
    return block;
  }
}
