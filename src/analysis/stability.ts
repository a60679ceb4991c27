import type * as t from "@babel/types";
import { enclosingPattern, isAssigned, isDeferred, isLoop, isMember, unwrap } from "../ast/nodes";
import { append, memo } from "../util/maps";
import { mayEvaluate } from "./evals";
import { keyOf } from "./keys";
import type { Identity } from "./model";
import type { Binding, Scopes } from "./scopes";

const GLOBAL_OBJECTS = new Set(["globalThis", "window", "self", "global"]);

/** Which variables and properties keep the value that they are given first. */
export class Stability {
  private assignedMembers: Map<string | undefined, (t.MemberExpression | t.OptionalMemberExpression)[]> | undefined;
  private readonly onlyWrites = new Map<Binding, t.Node | undefined>();

  constructor(private readonly scopes: Scopes) {}

  /** The member expressions with this key that the file writes to. */
  assignmentsToKey(key: string): (t.MemberExpression | t.OptionalMemberExpression)[] {
    if (!this.assignedMembers) {
      const { tree } = this.scopes;
      this.assignedMembers = new Map();
      for (const node of tree.nodes) {
        if (isMember(node) && isAssigned(tree, node)) append(this.assignedMembers, keyOf(node), node);
      }
    }
    return this.assignedMembers.get(key) ?? [];
  }

  /** The one occurrence that gives the variable its value, if it is never given another. */
  onlyWrite(binding: Binding): t.Node | undefined {
    return memo(this.onlyWrites, binding, () => this.findOnlyWrite(binding));
  }

  private findOnlyWrite(binding: Binding): t.Node | undefined {
    const { scopes } = this;
    const { tree } = scopes;
    const { scope, name, declarations } = binding;
    if (!scope) return undefined;
    if (scope.type === "Identifier") return scope;
    if (declarations.length === 1 && this.isConstant(declarations[0])) return declarations[0];

    const writes = [...declarations.filter((id) => this.initialises(id)), ...scopes.assignmentsTo(binding)];
    if (writes.length !== 1 || mayEvaluate(scopes, scope, name) || this.isSetAsGlobal(binding)) return undefined;
    const [write] = writes;
    const mayRepeat = (ancestor: t.Node, child: t.Node): boolean =>
      isLoop(ancestor) || (child !== write && isDeferred(ancestor, child));
    const isInOwnLoop = isLoop(scope) && !declarations.some((id) => id === write);
    return isInOwnLoop || tree.someBetween(write, scope, mayRepeat) ? undefined : write;
  }

  /** Whether `callee`, one of a function's own names, always means that function. */
  isNeverReassigned({ bindings }: Identity, callee: t.Node): boolean {
    const { binding, definition } = bindings.find((own) => own.binding === this.scopes.bindingOf(callee))!;
    return this.onlyWrite(binding) === definition;
  }

  private isConstant(id: t.Identifier): boolean {
    const { tree } = this.scopes;
    const declaration = tree.parentOf(tree.parentOf(id));
    return declaration.type === "VariableDeclaration" && declaration.kind === "const";
  }

  private initialises(id: t.Identifier): boolean {
    const { tree } = this.scopes;
    const declarator = tree.parentOf(enclosingPattern(tree, id));
    if (declarator.type !== "VariableDeclarator") return declarator.type !== "TSModuleDeclaration";
    return Boolean(declarator.init) || isLoop(tree.parentOf(tree.parentOf(declarator)));
  }

  /** In a script, `window.f = spy` reassigns the top-level `f`. */
  private isSetAsGlobal({ scope, name }: Binding): boolean {
    if (!this.scopes.isScriptTop(scope)) return false;
    return this.assignmentsToKey(`.${name}`).some((member) => {
      const object = unwrap(member.object);
      if (object.type === "Identifier") return GLOBAL_OBJECTS.has(object.name);
      return object.type === "ThisExpression" && this.scopes.thisScope(object) === scope;
    });
  }
}
