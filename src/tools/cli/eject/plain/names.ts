// Chooses the ordinary name of each private parameter.
import { isValidIdentifier } from "@babel/types";
import type * as t from "@babel/types";
import { mayEvaluate } from "../../../../analysis/evals";
import type { Binding } from "../../../../analysis/scopes";
import { isFunction, isTransparent, isWith } from "../../../../ast/nodes";
import { append } from "../../../../util/maps";
import type { Draft } from "./draft";

/** A parameter or variable that is to be declared. */
export interface Variable {
  /** The name that it gets if nothing stands in the way. */
  wanted: string;
  /** The function or block that will declare it. */
  scope: t.Node;
  uses: t.Node[];
}

/** No variable should have these names, although they are no reserved words. */
const SPECIAL = new Set(["arguments", "eval", "undefined", "async"]);
/** At the top of a CommonJS file, these are declared already. */
const COMMONJS = new Set(["require", "module", "exports", "__filename", "__dirname"]);

const JSX_PRAGMA = /(?<=@jsx(?:Frag)?[ \t]+)[\w$]+/g;

export class Names {
  private readonly chosen = new Map<string, Variable[]>();

  /** `around` is the rest of a component, which sees the top level of this script. */
  constructor(
    private readonly draft: Draft,
    private readonly around: string,
  ) {}

  /** The wanted name, or on a clash the first of `name2`, `name3`… that is free. */
  choose(variable: Variable): string {
    const { wanted, scope, uses } = variable;
    const { tree } = this.draft;
    // The object of a `with` may have a property of any likely name.
    const isUnderWith = uses.some((use) => tree.someBetween(use, scope, isWith));
    const base = !isValidIdentifier(wanted) || SPECIAL.has(wanted) || isUnderWith ? `_${wanted}` : wanted;
    for (let count = 1; ; count++) {
      const name = count === 1 ? base : base + count;
      if (this.clashesWithSource(variable, name) || this.chosen.get(name)?.some((other) => this.clash(variable, other)))
        continue;
      append(this.chosen, name, variable);
      return name;
    }
  }

  private clashesWithSource(variable: Variable, name: string): boolean {
    const { scopes } = this.draft;
    if (
      variable.scope === scopes.program &&
      (COMMONJS.has(name) || this.around.split(/[^\p{ID_Continue}$]+/u).includes(name))
    )
      return true;
    if (this.mayBuildJsx(name) && this.holdsJsx(variable.scope)) return true;
    if (name === variable.wanted && mayEvaluate(scopes, variable.scope, name)) return true;
    return scopes.bindingsNamed(name).some((binding) => this.clashesWithBinding(variable, binding));
  }

  /** JSX compiles to calls of a variable that it does not show: React's, Preact's, or the one that a comment names. */
  private mayBuildJsx(name: string): boolean {
    const { scopes, text } = this.draft;
    const isPreacts = (name === "h" || name === "Fragment") && scopes.bindingsNamed(name).length > 0;
    return name === "React" || isPreacts || text.match(JSX_PRAGMA)?.includes(name) === true;
  }

  private holdsJsx(scope: t.Node): boolean {
    const { tree } = this.draft;
    return tree.nodes.some((node) => node.type.startsWith("JSXOpening") && tree.contains(scope, node));
  }

  private clashesWithBinding(variable: Variable, { scope, declarations, references }: Binding): boolean {
    const { tree } = this.draft;
    const uses = [...references.filter((use) => this.isValue(use)), ...this.forwardingsOf(scope, declarations)];
    // A global is like a variable of a scope around the whole file.
    if (!scope) return uses.some((use) => tree.contains(variable.scope, use));
    // The own name of a function expression has a scope between the function's and the one around it.
    if (scope.type === "Identifier") {
      const fn = tree.parentOf(scope);
      if (tree.contains(fn, variable.scope)) return uses.some((use) => tree.contains(variable.scope, use));
      return this.clash(variable, { scope: fn, uses: [] });
    }
    // A `var` belongs to its function, but clashes in each block that its declaration is in.
    const isInWay = (id: t.Node): boolean => tree.contains(variable.scope, id) && tree.contains(scope, variable.scope);
    // A catch clause and its block cannot both declare a name.
    const isCaught = scope.type === "CatchClause" && scope.body === variable.scope;
    return isCaught || declarations.some(isInWay) || this.clash(variable, { scope, uses });
  }

  /** A call that forwards `arguments` will name the function's public parameters. */
  private forwardingsOf(scope: Binding["scope"], declarations: t.Node[]): t.Node[] {
    const owner = this.draft.analysis.owners.find(({ node }) => node === scope);
    return owner?.publicParams.some((param) => declarations.includes(param)) ? [...owner.forwardingCalls.values()] : [];
  }

  /** Whether two variables of one name would be declared twice, or the inner would hide the outer from a use. */
  private clash(a: Omit<Variable, "wanted">, b: Omit<Variable, "wanted">): boolean {
    const { tree } = this.draft;
    const hides = (inner: typeof a, outer: typeof a): boolean =>
      tree.contains(outer.scope, inner.scope) && outer.uses.some((use) => tree.contains(inner.scope, use));
    return this.withParameters(a.scope) === this.withParameters(b.scope) || hides(a, b) || hides(b, a);
  }

  /** A function's body cannot declare again what its parameters do. */
  private withParameters(scope: t.Node): t.Node {
    const parent = this.draft.tree.parentOf(scope);
    return isFunction(parent) && parent.body === scope && scope.type === "BlockStatement" ? parent : scope;
  }

  /** The name of a type, or of a parameter in a function's type, is no use of a variable. */
  private isValue(use: t.Node): boolean {
    const parent = this.draft.tree.parentOf(use);
    if (parent.type === "TSQualifiedName") return this.isValue(parent);
    return (
      isTransparent(parent) || !/^TS(?:TypeReference|\w*Signature\w*|Function|Constructor|Declare)/.test(parent.type)
    );
  }
}
