import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import { copyTree, walk } from "../ast/tree";

type Scope = babel.NodePath["scope"];

/** Every name that the file binds, which `generateUid` avoids: an object in Babel 7, and a set in Babel 8. */
interface NamesInUse {
  references?: Record<string, true>;
  referencesSet?: Set<string>;
}

/**
 * Runs `edit`, which may change the `edited` top-level statements and add others, and then brings Babel's scopes
 * up to date for the plugins that follow. Crawling the whole file again would cost a third of its compile time.
 */
export function keepingScopes({ path, scope }: babel.BabelFile, edited: Set<t.Node>, edit: () => void): void {
  const mentioned = namesIn(edited);
  const unchanged = new Set(path.node.body.filter((statement) => !edited.has(statement)));
  edit();
  // Babel caches paths and scopes by node. Copies make it forget those of the code that has moved.
  path.node.body = path.node.body.map((statement) => (unchanged.has(statement) ? statement : copyTree(statement)));

  // A crawl finds the uses of a variable only if it meets the declaration.
  const skipped = new Set<t.Node | undefined>(unchanged);
  for (const name of mentioned) skipped.delete(topStatementOf(scope.getOwnBinding(name)?.path));
  const partial = crawlWithout(scope, skipped);

  for (const [name, binding] of Object.entries(partial.bindings)) {
    const old = scope.getOwnBinding(name);
    if (old && !mentioned.has(name)) continue;
    const isSkipped = (use: babel.NodePath): boolean => skipped.has(topStatementOf(use));
    for (const use of old?.referencePaths.filter(isSkipped) ?? []) binding.reference(use);
    for (const use of old?.constantViolations.filter(isSkipped) ?? []) binding.reassign(use);
    scope.bindings[name] = binding;
  }
  for (const name of mentioned) if (name.startsWith("#")) delete scope.globals[name];
  for (const [name, node] of Object.entries(partial.globals))
    if (!scope.getOwnBinding(name)) scope.globals[name] = node;
  const names = scope as NamesInUse;
  if (names.referencesSet) for (const name of partial.referencesSet!) names.referencesSet.add(name);
  else Object.assign(names.references!, partial.references);
  // Gives each statement's path its new index.
  path.get("body");
}

function namesIn(statements: Iterable<t.Node>): Set<string> {
  const names = new Set<string>();
  for (const statement of statements) {
    walk(statement, (node) => {
      if (node.type === "Identifier" || node.type === "JSXIdentifier") names.add(node.name);
    });
  }
  return names;
}

function topStatementOf(path: babel.NodePath | undefined): t.Node | undefined {
  return path?.find(({ parent }) => parent.type === "Program")?.node;
}

/** What the program's scope would hold without the `skipped` statements. The scope itself stays as it is. */
function crawlWithout(
  scope: Scope,
  skipped: Set<t.Node | undefined>,
): Pick<Scope, "bindings" | "globals"> & NamesInUse {
  const { body } = scope.block as t.Program;
  const statements = [...body];
  const before = { ...scope };
  statements.forEach((statement, index) => {
    if (skipped.has(statement)) body[index] = { type: "EmptyStatement" };
  });
  scope.crawl();
  const partial = { ...scope };
  Object.assign(body, statements);
  Object.assign(scope, before);
  return partial;
}
