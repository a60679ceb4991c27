import type * as t from "@babel/types";
import { isFunction } from "../../ast/nodes";
import { memo } from "../../util/maps";
import type { Builder } from "./builder";
import type { EditableTree } from "./editable-tree";
import type { Names } from "./generated-names";

interface Tools {
  types: typeof t;
  build: Builder;
  tree: EditableTree;
  names: Names;
  program: t.Program;
  isScript: boolean;
}

/**
 * The functions and variables that compiled functions share, each written once, when first asked for. In a module they
 * are hoisted declarations with no effect: in an import cycle its functions can run before its first statement, and a
 * bundler drops what is not used.
 */
export class Helpers {
  private readonly known = new Map<unknown, Map<string, string>>();
  private readonly statements: t.Statement[] = [];
  /** At the top of a script, hoisted declarations would be properties of the global object. */
  private readonly isLexical: boolean;
  private block: t.BlockStatement | undefined;

  /** `home` is as `helperHomeOf` gives it. */
  constructor(
    private readonly tools: Tools,
    private readonly home: t.Node,
  ) {
    this.isLexical = tools.isScript && !isFunction(home);
  }

  /** There is one for each `hint` and `subject`. */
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
      // Now, so that what is put beside the statement goes in the block too.
      if (this.isLexical && this.home !== program && !this.block)
        tree.replace(this.home, (this.block = types.blockStatement([this.home as t.Statement])));
      byHint.set(hint, this.isLexical ? names.onPage(hint) : names.inFile(hint));
      declare(types.identifier(byHint.get(hint)!));
    }
    return types.identifier(byHint.get(hint)!);
  }
}
