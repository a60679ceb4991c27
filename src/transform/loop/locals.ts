import type * as t from "@babel/types";
import { declarationIn, varDeclarations } from "../../analysis/declarations";
import { patternNames } from "../../ast/nodes";
import type { FunctionContext } from "../context";
import { at } from "../emit/builder";
import { moveComments } from "../emit/comments";

/**
 * Turns what a body declares for the whole call (`var`s and functions) into `let`s, which a loop makes afresh
 * in each round. Returns what must come before the body's scope: copies of the parameters that it redeclares.
 */
export function scopeLocalsToBlock(context: FunctionContext, body: t.BlockStatement, params: t.Node[]): t.Statement[] {
  const { plan, tree, types, build, localName } = context;
  const vars = new Set<string>();
  for (const declaration of varDeclarations(body)) {
    for (const { name } of declaration.declarations.flatMap(({ id }) => patternNames(id))) vars.add(name);
    turnIntoAssignments(context, declaration);
  }
  const paramNames = new Set(params.flatMap(patternNames).map(({ name }) => name));
  const mayStay = plan.loop!.leavesFunctions && hasDistinctFunctions(body, [...vars, ...paramNames]);
  const functions = mayStay ? new Map<string, t.Statement>() : takeFunctions(context, body);
  const setters = plan.loop!.blockFunctions.map((fn) => {
    vars.add(fn.id!.name);
    return exportFromBlock(context, fn);
  });

  const copies: t.Statement[] = [];
  const declarations = [...vars].flatMap((name) => {
    if (functions.has(name) || (plan.entry.passes.arguments && name === context.id("arguments").name)) return [];
    if (!paramNames.has(name)) return build.declare("let", types.identifier(name));
    const copy = localName(name);
    copies.push(build.declare("const", types.identifier(copy), types.identifier(name)));
    return build.declare("let", types.identifier(name), types.identifier(copy));
  });
  body.body.unshift(...declarations, ...setters, ...functions.values());
  tree.adopt(body);
  return copies;
}

function turnIntoAssignments({ tree, types, build }: FunctionContext, declaration: t.VariableDeclaration): void {
  const untyped = (id: t.Node): t.Node => Object.assign(id, { typeAnnotation: null });
  const assignments = declaration.declarations.flatMap(({ id, init }) =>
    init ? at(id, build.assign(untyped(id), init)) : [],
  );
  const statements = assignments.map((assignment) => at(declaration, types.expressionStatement(assignment)));
  const parent = tree.parentOf(declaration);

  if ((parent.type === "ForInStatement" || parent.type === "ForOfStatement") && parent.left === declaration) {
    const target = untyped(declaration.declarations[0].id);
    // Sloppy code may write `for (var key = 0 in object)`.
    if (assignments.length > 0) parent.right = types.sequenceExpression([...assignments, parent.right]);
    parent.left = (assignments.length > 0 ? { ...target } : target) as t.LVal;
    tree.adopt(parent);
  } else if (parent.type === "ForStatement" && parent.init === declaration) {
    parent.init = assignments.length > 1 ? types.sequenceExpression(assignments) : assignments[0];
    tree.adopt(parent);
  } else {
    tree.replaceStatement(declaration, statements);
  }
}

/** Unlike a function's body, a block cannot declare a function's name a second time. */
function hasDistinctFunctions({ body }: t.BlockStatement, taken: string[]): boolean {
  const names = body.map(declarationIn).flatMap((fn) => (fn.type === "FunctionDeclaration" ? fn.id!.name : []));
  return names.every((name, index) => !taken.includes(name) && names.indexOf(name) === index);
}

/** Removes the body's own function declarations, and returns a `let` for the last one of each name. */
function takeFunctions({ types, build }: FunctionContext, body: t.BlockStatement): Map<string, t.Statement> {
  const functions = new Map<string, t.Statement>();
  body.body = body.body.filter((statement, index, statements) => {
    const fn = declarationIn(statement);
    if (fn.type !== "FunctionDeclaration") return fn.type !== "TSDeclareFunction";
    const { name } = fn.id!;
    const expression: t.FunctionExpression = { ...fn, type: "FunctionExpression", id: null };
    const declaration = build.declare("let", types.identifier(name), expression);
    moveComments(expression, declaration);
    // The parser gives a comment to the statements on both sides of it. Those above the function move with it, and
    // those below stay.
    const { leadingComments } = declaration;
    const previous = statements[index - 1];
    if (previous)
      previous.trailingComments = previous.trailingComments?.filter((each) => !leadingComments?.includes(each));
    declaration.trailingComments = null;
    functions.set(name, declaration);
    return false;
  });
  return functions;
}

/**
 * In sloppy code, a function declared in a block is also copied to a `var` of its name. Inside the block the function
 * hides that variable, so a setter that is made outside does the copying. Returns the setter.
 */
function exportFromBlock(
  { tree, types, template, localName }: FunctionContext,
  fn: t.FunctionDeclaration,
): t.Statement {
  const { name } = fn.id!;
  const [setter, value] = [localName(`set_${name}`), localName("value")];
  const statement = tree.climb(fn, (ancestor, child) => ancestor.type !== "LabeledStatement" && child)!;
  tree.insertBefore(statement, [
    types.expressionStatement(types.callExpression(types.identifier(setter), [types.identifier(name)])),
  ]);
  return template.statement`const ${setter} = ${value} => { ${name} = ${value}; };`();
}
