import type { NodePath, Visitor } from "@babel/core";
import type * as t from "@babel/types";
import type { Call } from "../ast/nodes";
import { type CallRewrite, rewriteCall } from "./calls";
import type { FunctionContext } from "./context";
import { define } from "./definitions";
import { aliasClassName } from "./definitions/statics";
import { declareLocals, loopInPlace } from "./shapes/in-place";
import { redirectEnvironment, renamePrivateParams } from "./shapes/variables";
import { wrapFunction } from "./shapes/wrapper";

/** The plans, by the nodes that they are about. */
export interface RewriteState {
  functions: Map<t.Node, FunctionContext>;
  calls: Map<t.Node, CallRewrite[]>;
  /** The functions by their holder: the function itself, or a method's class or object literal. */
  definitions: Map<t.Node, FunctionContext[]>;
  /** The top-level statements with no private parameter in them, which the visitor skips. */
  untouched: Set<t.Node>;
}

const SHAPES = { locals: declareLocals, loop: loopInPlace, wrapper: wrapFunction };

function exitDefinition({ node }: NodePath, { definitions }: RewriteState): void {
  const functions = definitions.get(node);
  if (functions) define(functions);
}

function exitCall({ node }: NodePath<Call>, { calls }: RewriteState): void {
  const rewrites = calls.get(node);
  if (rewrites) rewriteCall(node, rewrites);
}

/**
 * Renames on the way down, and restructures on the way up. A function is thus rebuilt after the calls and functions in
 * it, so its loop also covers the variables that they have added.
 */
export const rewriteVisitor: Visitor<RewriteState> = {
  Statement(path, { untouched }) {
    if (untouched.has(path.node)) path.skip();
  },

  Function: {
    enter({ node }, { functions }) {
      const context = functions.get(node);
      if (!context) return;
      renamePrivateParams(context);
      redirectEnvironment(context);
    },
    exit(path, state) {
      const context = state.functions.get(path.node);
      if (!context) return;
      const { params } = path.node;
      params.length -= context.plan.owner.staticParams.length;
      SHAPES[context.plan.body.shape](context);
      exitDefinition(path, state);
    },
  },

  CallExpression: { exit: exitCall },
  OptionalCallExpression: { exit: exitCall },
  Class: {
    enter({ node }, { definitions }) {
      const methods = definitions.get(node);
      if (methods)
        aliasClassName(
          methods[0],
          node,
          methods.map(({ plan }) => plan.owner),
        );
    },
    exit: exitDefinition,
  },
  ObjectExpression: { exit: exitDefinition },
};
