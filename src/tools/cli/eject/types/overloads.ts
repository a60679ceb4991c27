import type * as t from "@babel/types";
import { statementsOf } from "../../../../ast/nodes";
import { walk } from "../../../../ast/tree";

/** TypeScript allows nothing between a function and its overloads, so what the compiler put there moves above them. */
export function rejoinOverloads(program: t.Program): void {
  walk(program, (node) => {
    const statements = statementsOf(node) ?? [];
    const declared = statements.map((each): t.Node => ("declaration" in each && each.declaration) || each);
    declared.forEach((fn, index) => {
      if (fn.type !== "FunctionDeclaration") return;
      const isOverload = (each: t.Node): boolean => each.type === "TSDeclareFunction" && each.id?.name === fn.id?.name;
      const afterLast = declared.findLastIndex(isOverload) + 1;
      if (afterLast === 0 || afterLast >= index) return;
      statements.splice(declared.findIndex(isOverload), 0, ...statements.splice(afterLast, index - afterLast));
    });
  });
}
