import { transformSync } from "@babel/core";
import privateParams from "babel-plugin-private-params";

const compile = (source, options) => transformSync(source, { configFile: false, plugins: [[privateParams, options]] });

/** Reads the metadata to say which self-calls run in constant stack. */
export function describeRecursion(source) {
  return compile(source).metadata.privateParams.map(({ name, selfCalls }) => {
    const loops = selfCalls.filter(({ loop }) => loop);
    return `${name}: ${loops.length} of ${selfCalls.length} self-calls became a loop`;
  });
}

/** What the `strict` option objects to, if anything. */
export function strictObjection(source) {
  try {
    compile(source, { strict: true });
    return null;
  } catch ({ reasonCode, loc }) {
    return `${reasonCode} at ${loc.line}:${loc.column}`;
  }
}
