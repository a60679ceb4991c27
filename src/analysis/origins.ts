import type * as t from "@babel/types";
import { isCall, isMember, unwrap, withParentheses } from "../ast/nodes";
import { NAMING_OPERATORS } from "./identity";
import { isNodeModule } from "./imports";
import { invocationsOf } from "./invocations";
import { dottedName, keyOf } from "./keys";
import type { Binding, Scopes } from "./scopes";

/**
 * Where the value of an expression may come from. A variable that is assigned several times may have several origins.
 */
export interface Origins {
  /** From a table, as in `table[key]` or `table.get(key)`. */
  isLookedUp: boolean;
  /** It is `this` or `super` itself. */
  isThis: boolean;
  /** The paths of the modules that it may be, or be a member of. A path that only run time knows is "". */
  modules: Set<string>;
}

/** Real aliases are closer to their value. The limit keeps a long chain of them from taking quadratic time. */
const MOST_VARIABLES = 100;

/** The origins of each variable's value, and those that a member of it has. */
const known = { value: new WeakMap<Binding, Origins>(), member: new WeakMap<Binding, Origins>() };

/** Whether the value that is asked about is that of the node in hand, or a member of that at any depth. */
type Part = keyof typeof known;

/** Follows an expression back through variables, conditions, destructuring and `bind`. */
export function originsOf(scopes: Scopes, expression: t.Node): Origins {
  const tracer = new Tracer(scopes);
  tracer.traceValue(expression, "value");
  const { origins } = tracer;
  for (const [binding, part] of tracer.variables) {
    if (!known[part].has(binding)) known[part].set(binding, new Tracer(scopes).traceVariable(binding, part));
    const { isLookedUp, isThis, modules } = known[part].get(binding)!;
    origins.isLookedUp ||= isLookedUp;
    origins.isThis ||= isThis;
    for (const path of modules) origins.modules.add(path);
  }
  return origins;
}

/** Whether the value may be an import or a member of one. Node's own modules have no protected parameters to reach. */
export function isImported({ modules }: Origins): boolean {
  return [...modules].some((path) => !isNodeModule(path));
}

class Tracer {
  readonly origins: Origins = { isLookedUp: false, isThis: false, modules: new Set() };
  /** The variables at which tracing has stopped. */
  readonly variables: [Binding, Part][] = [];

  constructor(private readonly scopes: Scopes) {}

  traceVariable(start: Binding, startPart: Part): Origins {
    const seen = { value: new Set<Binding>(), member: new Set<Binding>() };
    this.variables.push([start, startPart]);
    // Variables that are added during the loop are visited too.
    for (const [binding, part] of this.variables) {
      if (seen[part].has(binding) || seen[part].size === MOST_VARIABLES) continue;
      seen[part].add(binding);
      for (const id of [...binding.declarations, ...this.scopes.assignmentsTo(binding)]) this.traceTarget(id, part);
    }
    return this.origins;
  }

  traceValue(expression: t.Node | null | undefined, part: Part): void {
    const node = expression && unwrap(expression);
    if (!node) return;
    const binding = this.scopes.bindingOf(node);
    if (binding) {
      this.variables.push([binding, part]);
    } else if (isMember(node)) {
      this.origins.isLookedUp ||= part === "value" && node.computed;
      this.traceValue(node.object, "member");
    } else if (isCall(node)) {
      this.traceResult(node, part);
    } else if (node.type === "ThisExpression" || node.type === "Super") {
      this.origins.isThis ||= part === "value";
    } else if (node.type === "ImportExpression" || node.type === "TSExternalModuleReference") {
      this.origins.modules.add(textOf(node.type === "ImportExpression" ? node.source : node.expression));
    } else if (node.type === "TSQualifiedName") {
      this.traceValue(node.left, "member");
    } else {
      for (const value of alternativesOf(node)) this.traceValue(value, part);
    }
  }

  private traceResult(call: t.CallExpression | t.OptionalCallExpression, part: Part): void {
    const [{ form, callee, written, isExact }] = invocationsOf(call);
    const [first] = written;
    if (loadsModule(call)) this.origins.modules.add(textOf(first));
    else if (form === "bind" && isExact && !first) this.traceValue(callee, part);
    else if (form === "direct" && keyOf(callee) === ".get" && first) this.origins.isLookedUp ||= part === "value";
    // Compilers wrap a module to give it a default export, as in `interop(require("./a"))`.
    else if (first && loadsModule(rootOf(first))) this.traceValue(first, part);
  }

  /** Traces what is given to `target`, a name or a pattern that is declared or assigned. */
  private traceTarget(target: t.Node, part: Part): void {
    const { tree } = this.scopes;
    const parent = tree.parentOf(withParentheses(tree, target));
    switch (parent.type) {
      case "VariableDeclarator":
        return this.traceValue(parent.init, part);
      case "AssignmentExpression":
        return NAMING_OPERATORS.has(parent.operator) ? this.traceValue(parent.right, part) : undefined;
      case "AssignmentPattern":
        this.traceValue(parent.right, part);
        return this.traceTarget(parent, part);
      case "ObjectProperty":
        this.origins.isLookedUp ||= part === "value" && parent.computed;
        return this.traceTarget(tree.parentOf(parent), "member");
      case "ObjectPattern":
      case "ArrayPattern":
      case "RestElement":
        return this.traceTarget(parent, "member");
      case "ImportSpecifier":
      case "ImportDefaultSpecifier":
      case "ImportNamespaceSpecifier":
        return void this.origins.modules.add((tree.parentOf(parent) as t.ImportDeclaration).source.value);
      case "TSImportEqualsDeclaration":
        return this.traceValue(parent.moduleReference, part);
    }
  }
}

/** The expressions whose value `node` may have. */
function alternativesOf(node: t.Node): t.Node[] {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  if (node.type === "LogicalExpression") return [node.left, node.right];
  if (node.type === "AssignmentExpression") return node.operator === "=" ? [node.right] : [node.left, node.right];
  if (node.type === "SequenceExpression") return node.expressions.slice(-1);
  return node.type === "AwaitExpression" ? [node.argument] : [];
}

/** `require` need not be the global one, as `createRequire` and module wrappers declare their own. */
function loadsModule(node: t.Node): boolean {
  return (
    isCall(node) &&
    node.arguments.length > 0 &&
    (node.callee.type === "Import" || dottedName(node.callee) === "require")
  );
}

function rootOf(expression: t.Node): t.Node {
  const node = unwrap(expression);
  return isMember(node) ? rootOf(node.object) : node;
}

function textOf(expression: t.Node): string {
  const node = unwrap(expression);
  if (node.type === "TemplateLiteral" && node.expressions.length === 0) return node.quasis[0].value.cooked ?? "";
  return node.type === "StringLiteral" ? node.value : "";
}
