import type * as t from "@babel/types";
import { declarationIn } from "../analysis/declarations";
import { isStaticMember, keyOf, mayHaveAnyKey, nameOfKey } from "../analysis/keys";
import { hasStaticInitialisers } from "../analysis/static-values";
import { isCoverageHint } from "../ast/comments";
import { isDecoratedClass, isMethod, type Method } from "../ast/nodes";
import { diagnose } from "../errors";
import { holderOf, withExportAndLabels } from "../plan/placement";
import { runFirstInClass } from "./classes";
import { moveComments } from "./comments";
import type { FunctionContext } from "./context";
import { selfEntry } from "./entries";
import { declareScratch, saveComputedKey, wrapKeepingName } from "./scoping";

/*
 * `child.m(…)` is a self-call if `child.m` was made from this source. Each such function is recorded when it is
 * defined. One from another closure is entered through its wrapper, with a token that only this file has: `_register`.
 */

/** What to call in place of `method`. The simple tests stand in line, which saves a closure for each outside call. */
export function resolved(context: FunctionContext, method: t.Expression, newScratch: () => string): t.Expression {
  const { plan, types, build, id } = context;
  const { recognises, usesToken } = plan.dispatch!;
  if (usesToken) return types.callExpression(id("resolve"), [method]);
  // Reading a private method checks the brand.
  if (recognises === "private") return types.sequenceExpression([method, selfEntry(context)]);
  const name = newScratch();
  const isOwn = types.binaryExpression("===", build.assign(types.identifier(name), method), id("registry"));
  return types.conditionalExpression(isOwn, selfEntry(context), types.identifier(name));
}

/** `_resolve(method)`, for a function that may have to be entered with the token. */
export function resolver(context: FunctionContext): t.Statement[] {
  const { plan, template, build, id } = context;
  if (!plan.dispatch?.usesToken) return [];
  const { recognises, remembersOwn } = plan.dispatch;
  let result = template.expression`
    function (...args) { return ${build.global("Reflect")}.apply(method, this, [${id("register")}, args]); }
  `();
  if (recognises === "set") result = template.expression`${id("registry")}.has(method) ? ${result} : method`();
  if (remembersOwn) result = template.expression`method === ${id("own")} ? ${selfEntry(context)} : ${result}`();
  return [template.statement`function ${id("resolve")}(method) { return ${result}; }`()];
}

export function registerFunction(context: FunctionContext): void {
  const { node: fn } = context.plan.owner;
  const { dispatch } = context.plan;
  if (!dispatch) return;
  declareRegistry(context);
  if (dispatch.recognises === "private") return;
  if (dispatch.remembersOwn) declareOwn(context);
  if (!isMethod(fn)) wrapKeepingName(context, fn, (named) => register(context, named));
  else if (context.plan.registersByDecorator) registerByDecorator(context, fn);
  else if (fn.type === "ObjectMethod") registerObjectMethod(context, fn);
  else registerClassMethod(context, fn);
}

/** Records `fn`, and evaluates to it. */
function register({ plan, types, build, id }: FunctionContext, fn: t.Expression): t.Expression {
  if (plan.dispatch!.recognises !== "set") return build.assign(id("registry"), build.unnamed(fn));
  const registered = types.callExpression(id("register"), [fn]);
  return plan.dispatch!.remembersOwn ? build.assign(id("own"), registered) : registered;
}

function declareOwn(context: FunctionContext): void {
  const { plan, tree, build, id } = context;
  if (plan.hoistBefore) tree.insertBefore(plan.hoistBefore, [build.declare("let", id("own"))]);
  else declareScratch(context, holderOf(tree, plan.owner.node), [id("own").name]);
}

function declareRegistry(context: FunctionContext): void {
  const { plan, tree, types, template, build, program, id } = context;
  const { recognises, usesToken } = plan.dispatch!;
  const isScript = program.sourceType === "script";
  const statements: t.Statement[] = [];
  if (recognises !== "private") statements.push(build.declare(isScript ? "let" : "var", id("registry")));
  if (usesToken) {
    // Hoisted and lazy: in an import cycle, a module's functions can run before its first statement.
    const body =
      recognises === "private"
        ? []
        : template.statements`
      (${id("registry")} || (${id("registry")} = new ${build.global("WeakSet")}())).add(method);
      return method;
    `();
    const [params, block] = [[types.identifier("method")], types.blockStatement(body)];
    statements.push(
      isScript
        ? build.declare("const", id("register"), types.functionExpression(null, params, block))
        : types.functionDeclaration(id("register"), params, block),
    );
  }
  if (statements.length === 0) return;

  const top = tree.climb(plan.owner.node, (ancestor, child) => ancestor === program && child) as t.Statement;
  const declaration = declarationIn(top);
  const isVar = declaration.type === "VariableDeclaration" && declaration.kind === "var";
  if (isScript && (isVar || !types.isDeclaration(declaration))) {
    // In a block, it stays out of other scripts' sight and the script can be loaded twice.
    tree.replace(top, types.blockStatement([...statements, top]));
  } else {
    tree.insertBefore(isScript && declaration.type === "FunctionDeclaration" ? program.body[0] : top, statements);
  }
}

function siblingsOf({ tree }: FunctionContext, method: Method): t.Node[] {
  const container = tree.parentOf(method) as t.ClassBody | t.ObjectExpression;
  return container.type === "ClassBody" ? container.body : container.properties;
}

/** The innermost decorator sees the function first: as its value, or under legacy decorators in its descriptor. */
function registerByDecorator(context: FunctionContext, method: Method): void {
  const { tree, types, template } = context;
  const original = template.expression`descriptor ? descriptor.value : value`();
  const decorator =
    template.expression`(value, key, descriptor) => { ${types.expressionStatement(register(context, original))} }`();
  method.decorators = [...(method.decorators ?? []), types.decorator(decorator)];
  tree.adopt(method);
}

/** The later members that may take the method's key, and would then be mistaken for it. */
function rivalsOf(context: FunctionContext, method: Method): t.Node[] {
  const siblings = siblingsOf(context, method);
  return siblings.slice(siblings.indexOf(method) + 1).filter((member) => {
    if (member.type === "SpreadElement") return true;
    if (!isMethod(member) && member.type !== "ObjectProperty") return false;
    if (isStaticMember(member) !== isStaticMember(method)) return false;
    return mayHaveAnyKey(member) || keyOf(member) === ownKey(context);
  });
}

function ownKey({ plan }: FunctionContext): string {
  return plan.owner.identity.keys[0].key;
}

function registerClassMethod(context: FunctionContext, method: Method): void {
  const { tree, types, build } = context;
  const key = nameOfKey(ownKey(context));
  const rivals = rivalsOf(context, method);
  if (rivals.some((rival) => keyOf(rival) !== undefined)) return;

  const body = tree.parentOf(method) as t.ClassBody;
  const holder = tree.parentOf(body) as t.Class;
  // Without static members or decorators to run, nothing can replace or call the method before the next statement.
  const isQuiet = !hasStaticInitialisers(body) && !isDecoratedClass(holder);
  const name = holder.type === "ClassDeclaration" && isQuiet ? holder.id?.name : undefined;
  const self = name ? types.identifier(name) : types.thisExpression();
  let registration = register(
    context,
    build.member(isStaticMember(method) ? self : build.member(self, "prototype"), key),
  );
  for (const rival of rivals) {
    const differs = types.binaryExpression("!==", saveComputedKey(context, rival), types.stringLiteral(key));
    registration = types.logicalExpression("&&", differs, registration);
  }
  if (name) tree.insertAfter(withExportAndLabels(tree, holder), types.expressionStatement(registration));
  else runFirstInClass(context, body, registration);
}

function registerObjectMethod(context: FunctionContext, method: t.ObjectMethod): void {
  const { plan, tree, types, template, build } = context;
  const name = nameOfKey(ownKey(context));
  if (plan.owner.environment.super.length === 0) {
    const [key, isComputed] = build.key(name);
    const value = register(context, build.member(types.objectExpression([method]), name));
    const property = types.objectProperty(key, value, isComputed);
    moveComments(method, property);
    // Coverage tools look for it on the function. It is printed once, where it is first met.
    method.leadingComments = property.leadingComments?.filter(isCoverageHint);
    return tree.replace(method, property);
  }
  // `super` needs the method to stay in its own object.
  if (rivalsOf(context, method).length > 0)
    context.fail(diagnose(method.key, "UnsupportedPrivateParam", "overridableSuper"));
  const object = tree.parentOf(method) as t.ObjectExpression;
  const registration = register(context, build.member(types.identifier("object"), name));
  tree.replace(object, template.expression`(object => (${registration}, object))(${object})`());
}
