import type * as t from "@babel/types";
import {
  isAssigned,
  isClass,
  isField,
  isFunction,
  isInsideFunction,
  isMember,
  isUseStrict,
  patternNames,
} from "../ast/nodes";
import type { Tree } from "../ast/tree";
import { findParam } from "../syntax/lookup";
import { privateNameOf, readPrivateParam } from "../syntax/names";
import { append, memo } from "../util/maps";
import { blockFunctions, isVarScope, lexicalNames, mayBeScript, seesNamesOf, varNames } from "./declarations";

export type Name = t.Identifier | t.JSXIdentifier;

export interface Binding {
  name: string;
  /** The node that declares it. A global has none. */
  scope: t.Node | undefined;
  declarations: t.Identifier[];
  /**
   * Each place that names it, apart from the declarations. A forwarding call reads it unnamed: see `forwardingCalls`.
   */
  references: Name[];
}

/** Whether `child` runs as part of a call of `ancestor`. A static value runs in the scope around it. */
export function runsInCall(ancestor: t.Node, child: t.Node): ancestor is t.Function {
  if (!isInsideFunction(ancestor, child) || readPrivateParam(child)?.isStatic) return false;
  return !(ancestor.type === "FunctionDeclaration" && ancestor.id === child);
}

/** Whether `ancestor` gives `child` a `this` of its own. */
export function bindsThis(ancestor: t.Node, child: t.Node): boolean {
  if (runsInCall(ancestor, child)) return ancestor.type !== "ArrowFunctionExpression";
  return (isField(ancestor) && ancestor.value === child) || ancestor.type === "StaticBlock";
}

/**
 * Name resolution, computed only for the names asked about. Babel's own scopes will not do: they merge a
 * function's parameters with its body, miss sloppy block functions, and put static values in the wrong scope.
 */
export class Scopes {
  /** Whether what the file declares at its top may be seen by other scripts. */
  readonly isScript: boolean;
  private readonly occurrences = new Map<string, Name[]>();
  private readonly bindingsByName = new Map<string, Binding[]>();
  private readonly resolved = new Map<t.Node, Binding>();
  private readonly declared = new Map<t.Node, Map<string, t.Identifier[]>>();
  private readonly assignments = new Map<Binding, Name[]>();

  constructor(
    readonly tree: Tree,
    readonly program: t.Program,
  ) {
    this.isScript = mayBeScript(program);
    for (const node of tree.nodes) {
      if (node.type !== "Identifier" && node.type !== "JSXIdentifier") continue;
      append(this.occurrences, privateNameOf(node) ?? node.name, node);
    }
  }

  /** The name of every identifier in the file, whether it is a variable, a key or a label. */
  get names(): Iterable<string> {
    return this.occurrences.keys();
  }

  /** The variable that `node` declares or uses, if it is one. */
  bindingOf(node: t.Node): Binding | undefined {
    if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return undefined;
    this.bindingsNamed(privateNameOf(node) ?? node.name);
    return this.resolved.get(node);
  }

  /** A new node that uses the variable that `id` declares, for code that is added before the file is planned. */
  addReference(id: t.Identifier): t.Identifier {
    const binding = this.bindingOf(id)!;
    const use: t.Identifier = { type: "Identifier", name: binding.name };
    binding.references.push(use);
    this.resolved.set(use, binding);
    return use;
  }

  bindingsNamed(name: string): Binding[] {
    let bindings = this.bindingsByName.get(name);
    if (bindings) return bindings;
    const byScope = new Map<t.Node | undefined, Binding>();
    for (const node of this.occurrences.get(name) ?? []) {
      if (!isVariable(this.tree, node)) continue;
      const scope = this.scopeOf(node, name);
      let binding = byScope.get(scope);
      if (!binding) {
        const declarations = (scope && this.declarationsOf(scope).get(name)) ?? [];
        byScope.set(scope, (binding = { name, scope, declarations, references: [] }));
      }
      if (!binding.declarations.some((id) => id === node)) binding.references.push(node);
      this.resolved.set(node, binding);
    }
    this.bindingsByName.set(name, (bindings = [...byScope.values()]));
    return bindings;
  }

  /**
   * The scope that declares the variable that `name` would mean at `use`, or `undefined` for a global. A function
   * expression's own name has a scope of its own, for which its `id` node stands.
   */
  scopeOf(use: t.Node, name: string): t.Node | undefined {
    if (name.startsWith("#")) return this.privateScopeOf(use, name);
    return this.tree.climb(use, (ancestor, child) => {
      if (!isFunction(ancestor))
        return seesNamesOf(ancestor, child) && this.declarationsOf(ancestor).has(name) && ancestor;
      if (!runsInCall(ancestor, child)) return undefined;
      const ownName = ancestor.type === "FunctionExpression" && ancestor.id?.name === name && ancestor.id;
      if (ownName === child) return ownName;
      const isImplicit = name === "arguments" && ancestor.type !== "ArrowFunctionExpression";
      return isImplicit || this.declarationsOf(ancestor).has(name) ? ancestor : ownName;
    });
  }

  private privateScopeOf(use: t.Node, name: string): t.Node | undefined {
    const parent = this.tree.parentOf(use);
    const declaring = parent.type === "AssignmentPattern" && parent.left === use && this.tree.parentOf(parent);
    if (declaring && isFunction(declaring)) return declaring;
    const param = findParam(this.tree, use, name);
    return param && this.tree.parentOf(param.node);
  }

  /**
   * The declarations of a scope, by name. A function's are its parameters. Its body is a separate scope, which also
   * holds the `var`s.
   */
  declarationsOf(scope: t.Node): Map<string, t.Identifier[]> {
    let byName = this.declared.get(scope);
    if (!byName) {
      this.declared.set(scope, (byName = new Map()));
      for (const id of this.declaredIn(scope)) append(byName, privateNameOf(id) ?? id.name, id);
    }
    return byName;
  }

  /** Whether a parameter of `fn`, or the top level of its body, has this name. */
  functionDeclares(fn: t.Function, name: string): boolean {
    return (
      this.declarationsOf(fn).has(name) || (fn.body.type === "BlockStatement" && this.declarationsOf(fn.body).has(name))
    );
  }

  private declaredIn(scope: t.Node): t.Identifier[] {
    if (scope.type === "Identifier") return [scope];
    if (isFunction(scope)) return scope.params.flatMap(patternNames);
    if (!isVarScope(this.tree, scope)) return lexicalNames(scope);
    const parent = this.tree.parentOf(scope);
    // `var arguments` starts out as the arguments object, so it is no other variable.
    const hasArguments = isFunction(parent) && parent.type !== "ArrowFunctionExpression";
    const vars = varNames(scope).filter(({ name }) => !hasArguments || name !== "arguments");
    return [...lexicalNames(scope), ...vars, ...this.blockFunctionsOf(scope).map(({ id }) => id!)];
  }

  blockFunctionsOf(body: t.Node): t.FunctionDeclaration[] {
    return this.isStrict(body) ? [] : blockFunctions(this.tree, body);
  }

  isGlobal(node: t.Node, name: string): boolean {
    return node.type === "Identifier" && node.name === name && this.scopeOf(node, name) === undefined;
  }

  isDeclaredAnywhere(name: string): boolean {
    return this.bindingsNamed(name).some(({ scope }) => scope !== undefined);
  }

  assignmentsTo(binding: Binding): Name[] {
    return memo(this.assignments, binding, () => binding.references.filter((use) => isAssigned(this.tree, use)));
  }

  /** Whether the code in `node` is strict. */
  isStrict(node: t.Node): boolean {
    const makesStrict = (scope: t.Node): boolean => {
      const block = isFunction(scope) ? scope.body : scope;
      return isClass(scope) || ("directives" in block && block.directives.some(isUseStrict));
    };
    return this.program.sourceType === "module" || makesStrict(node) || this.tree.climb(node, makesStrict) === true;
  }

  /** The function, class field or static block whose `this` is meant at `node`, or else the program. */
  thisScope(node: t.Node): t.Node {
    return this.tree.climb(node, (ancestor, child) => bindsThis(ancestor, child) && ancestor) ?? this.program;
  }

  /** Whether a declaration in `scope` would be shared with other scripts. */
  isScriptTop(scope: t.Node | undefined): boolean {
    return scope === this.program && this.isScript;
  }
}

/** `this`, also as JSX writes it in `<this.Tag />`. */
export function isThis(tree: Tree, node: t.Node): node is t.ThisExpression | t.JSXIdentifier {
  return (
    node.type === "ThisExpression" || (node.type === "JSXIdentifier" && node.name === "this" && isVariable(tree, node))
  );
}

/** Whether an identifier stands for a variable, and not for a key, label or the like. */
export function isVariable(tree: Tree, node: Name): boolean {
  const parent = tree.parentOf(node);
  if (node.type === "JSXIdentifier") {
    if (parent.type === "JSXMemberExpression") return parent.object === node;
    return /^JSX(Opening|Closing)Element$/.test(parent.type) && !/^[a-z]/.test(node.name);
  }
  if (isMember(parent)) return parent.computed || parent.object === node;
  if ("key" in parent && parent.key === node) return "computed" in parent && parent.computed === true;
  if ("label" in parent && parent.label === node) return false;
  switch (parent.type) {
    case "MetaProperty":
    case "PrivateName":
      return false;
    case "TSQualifiedName":
      return parent.left === node;
    case "ImportSpecifier":
    case "ExportSpecifier":
      return parent.local === node;
    default:
      return true;
  }
}
