import type * as babel from "@babel/core";
import type * as t from "@babel/types";

/** What the compiler needs of Babel's `File`. A whole one is dear to make, as it works out all of a file's scopes. */
export interface SourceFile extends Pick<babel.BabelFile, "ast" | "code" | "opts" | "metadata"> {
  hub: { buildError(node: t.Node, message: string, kind: ErrorConstructor): Error };
  /** Only a file that Babel goes on to transform has a path. */
  path?: babel.NodePath<t.Program>;
}
