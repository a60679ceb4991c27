import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import type { Diagnostic } from "../errors";
import type { Plan } from "../plan/model";
import type { Builder } from "./builder";
import type { EditableTree } from "./editable-tree";
import type { Names } from "./names";

export interface FileContext {
  /** The host's own, so that one build serves Babel 7 and 8. */
  types: typeof t;
  template: typeof babel.template;
  build: Builder;
  tree: EditableTree;
  names: Names;
  program: t.Program;
  fail(diagnostic: Diagnostic): never;
}

/** A generated function or variable, of which each compiled function has at most one. */
export type Role =
  | "inner"
  | "self"
  | "pack"
  | "bind"
  | "publicArguments"
  | "resolve"
  | "super"
  | "this"
  | "arguments"
  | "newTarget"
  | "own"
  | "registry"
  | "register";

export interface FunctionContext extends FileContext {
  plan: Plan;
  /** A new name for use inside the function. */
  localName(hint: string): string;
  /** A fresh node for the variable with this role. */
  id(role: Role): t.Identifier;
}

export function functionContext(file: FileContext, plan: Plan, localName: (hint: string) => string): FunctionContext {
  const { names, program } = file;
  const base = plan.owner.identity.name ?? "anonymous";
  const allocate = (role: Role): string => {
    if (role === "registry" || role === "register") {
      const kind = plan.dispatch?.recognises === "single" ? "Method" : "Methods";
      const hint = role === "registry" ? base + kind : `${base}Register`;
      return program.sourceType === "script" ? names.onPage(hint) : names.inFile(hint);
    }
    if (role === "own") return names.inFile(`${base}Method`);
    if (role === "this" || role === "arguments" || role === "newTarget" || role === "super") return localName(role);
    if (!plan.hoistBefore) return localName(role === "inner" ? base : role);
    return names.inFile(role === "inner" ? base : base + role[0].toUpperCase() + role.slice(1));
  };
  const allocated: Partial<Record<Role, string>> = {};
  return { ...file, plan, localName, id: (role) => file.types.identifier((allocated[role] ??= allocate(role))) };
}
