import type * as t from "@babel/types";
import { isFunction } from "../../ast/nodes";
import { memo } from "../../util/maps";
import type { Builder } from "./builder";
import type { EditableTree } from "./editable-tree";
import type { GeneratedNames } from "./generated-names";

interface Tools {
  types: typeof t;
  build: Builder;
  tree: EditableTree;
  names: GeneratedNames;
  program: t.Program;
  isScript: boolean;
}

/**
 * The functions and variables that a file's compiled functions share. Each is written once, when it is first asked for.
 * In a module they are hoisted declarations with no side effect, for two reasons: in an import cycle a module's
 * functions can run before its first statement, and a bundler can then drop those that are not used.
 */
export class Helpers {
  private readonly known = new Map<unknown, Map<string, string>>();
  private readonly statements: t.Statement[] = [];
  /**
   * Whether to declare with `let` and `const`. At the top of a script, `var` and `function` would add to the global
   * object.
   */
  private readonly isLexical: boolean;
  private block: t.BlockStatement | undefined;

  /** `home` is as `helperHomeOf` gives it. */
  constructor(
    private readonly tools: Tools,
    private readonly home: t.Node,
  ) {
    this.isLexical = tools.isScript && !isFunction(home);
  }

  /** A helper function named after `hint`. The same `hint` and `subject` give the same function again. */
  function(hint: string, subject: unknown, define: () => t.Expression): t.Identifier {
    const { types, build } = this.tools;
    return this.once(hint, subject, (id) => {
      const fn = define() as t.FunctionExpression;
      const statement = this.isLexical
        ? build.declare("const", id, fn)
        : types.functionDeclaration(id, fn.params, fn.body);
      this.statements.push(build.uncounted(statement));
    });
  }

  variable(hint: string, subject: unknown): t.Identifier {
    return this.once(hint, subject, (id) => {
      this.statements.push(this.tools.build.declare(this.isLexical ? "let" : "var", id));
    });
  }

  /** A name for the caller to declare. */
  name(hint: string, subject: unknown): t.Identifier {
    return this.once(hint, subject, () => {});
  }

  /** Puts the declarations in the file: in a module at the end, to leave the reader's own code first. */
  declareAll(): void {
    const { home, statements } = this;
    const { tree, program } = this.tools;
    if (statements.length === 0) return;
    if (this.block) this.block.body.unshift(...statements);
    else if (isFunction(home)) tree.blockBodyOf(home).body.unshift(...statements);
    else if (this.isLexical) tree.insertBefore(program.body[0], statements);
    else program.body.push(...statements);
  }

  private once(hint: string, subject: unknown, declare: (id: t.Identifier) => void): t.Identifier {
    const { types, tree, names, program } = this.tools;
    const byHint = memo(this.known, subject, () => new Map<string, string>());
    if (!byHint.has(hint)) {
      // The block is made at once, so that statements that are later put beside `home` land in it too.
      if (this.isLexical && this.home !== program && !this.block)
        tree.replace(this.home, (this.block = types.blockStatement([this.home as t.Statement])));
      byHint.set(hint, this.isLexical ? names.onPage(hint) : names.inFile(hint));
      declare(types.identifier(byHint.get(hint)!));
    }
    return types.identifier(byHint.get(hint)!);
  }
}
