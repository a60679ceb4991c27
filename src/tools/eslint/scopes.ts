import type { Scope } from "eslint";

/** A parser with its own scope analysis has seen the masked names. Its variables take the restored ones. */
export function renameVariables({ scopes }: Scope.ScopeManager): void {
  for (const scope of scopes) {
    for (const variable of scope.variables) {
      const name = variable.identifiers[0]?.name;
      if (!name?.startsWith("#")) continue;
      scope.set.delete(variable.name);
      scope.set.set(name, Object.assign(variable, { name }));
    }
  }
}
