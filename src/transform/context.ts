import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import type { Owner } from "../analysis/model";
import type { Diagnostic } from "../messages/errors";
import type { Plan } from "../plan/model";
import type { OtherPlugins } from "../plan/other-plugins";
import { holderOf } from "../plan/placement";
import { memo } from "../util/maps";
import { nameBeside } from "./definitions/scoping";
import type { Builder } from "./emit/builder";
import type { EditableTree } from "./emit/editable-tree";
import { capitalised, type LocalNames, type GeneratedNames } from "./emit/generated-names";
import type { Helpers } from "./emit/helpers";

export interface FileContext {
  /** The running Babel's own builders, so that one build serves Babel 7 and 8. */
  types: typeof t;
  template: typeof babel.template;
  build: Builder;
  tree: EditableTree;
  names: GeneratedNames;
  program: t.Program;
  isScript: boolean;
  otherPlugins: OtherPlugins;
  /** For each call on another receiver that forwards `arguments`, what any other callee is still to get. */
  argumentsForOthers: Map<t.Node, t.Identifier>;
  /** With the `inject` option, the variable that holds each function's replaced defaults. */
  injected: Map<Owner, string> | undefined;
  fail(diagnostic: Diagnostic): never;
}

/** A generated function or variable, of which each compiled function has at most one. */
export type Role =
  /** The function that holds the written body. */
  | "inner"
  /** The adapters in front of it: see `adapters` and `binder`. */
  | ("self" | "pack" | "bind" | "publicArguments")
  /** What stands for that keyword in the body. */
  | ("super" | "this" | "arguments" | "newTarget")
  /** The function object itself, in a variable such as `_walkMethod`. */
  | "own"
  /** The object whose prototype `super` reads. */
  | "home";

export interface FunctionContext extends FileContext {
  plan: Plan;
  /** The function's name, from which generated names such as `_fact` are made. */
  baseName: string;
  helpers: Helpers;
  /** A new name for use inside the function. */
  localName: LocalNames;
  /** A new identifier node for the variable with this role. The name is chosen on first use. */
  id(role: Role): t.Identifier;
}

export function functionContext(
  file: FileContext,
  plan: Plan,
  helpers: Helpers,
  localName: LocalNames,
): FunctionContext {
  const { names } = file;
  const { inner } = plan.body;
  const baseName = plan.owner.identity.name ?? "anonymous";
  const allocate = (role: Role): string => {
    if (role === "own") return names.inFile(`${baseName}Method`);
    if (role === "home") return nameBeside(file, holderOf(file.tree, plan.owner.node), `${baseName}Home`);
    if (role === "this" || role === "arguments" || role === "newTarget" || role === "super") return localName(role);
    const newName: LocalNames = inner?.hoistBefore ? (hint, prefix) => names.inFile(hint, prefix) : localName;
    if (role !== "inner") return newName(inner?.hoistBefore ? baseName + capitalised(role) : role);
    return inner?.callsHooks
      ? newName(capitalised(baseName.replace(/^use(?=[A-Z])/, "")), "useInner")
      : newName(baseName);
  };
  const allocated = new Map<Role, string>();
  const id = (role: Role): t.Identifier => file.types.identifier(memo(allocated, role, () => allocate(role)));
  return { ...file, plan, baseName, helpers, localName, id };
}
