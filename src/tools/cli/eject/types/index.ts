// A build strips the types from the compiler's output, but an ejected file has to pass the type checker.
import type * as babel from "@babel/core";
import type * as t from "@babel/types";
import type { Snapshot } from "../../../shared/print";
import { typeCallbacks } from "./callbacks";
import { typeCalls } from "./calls";
import { restoreConstantKeys } from "./computed-keys";
import { Ejected } from "./ejected";
import { rejoinOverloads } from "./overloads";
import { typeSignatures } from "./signatures";
import { quietAddedStatements, useUnusedNames } from "./strictness";
import { typeVariables } from "./variables";

/** Types what the compiler has added to a file, as `any` where the source does not say better. */
export function addTypes(core: typeof babel, file: t.File, snapshot: Snapshot): void {
  restoreConstantKeys(file, snapshot);
  const ejected = new Ejected(core, file, snapshot);
  useUnusedNames(ejected);
  typeSignatures(ejected);
  typeVariables(ejected);
  typeCalls(ejected);
  typeCallbacks(ejected);
  quietAddedStatements(ejected);
  rejoinOverloads(file.program);
}
