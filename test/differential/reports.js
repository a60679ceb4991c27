"use strict";
// What `checkCalls` says, in the model and as a program's output.

/** `(item, key, collection)` or `(total, item, index, array)`. The programs' only collections are arrays and strings. */
function isIteration(args) {
  const [item, key, collection] = args.slice(-3);
  const isIndexed = Array.isArray(collection) || typeof collection === "string";
  return [3, 4].includes(args.length) && isIndexed && Object.hasOwn(collection, key) && collection[key] === item;
}

/**
 * Reports the first of `ignored` that was given an argument, and then gives the result of `run`.
 * `ignored` has a parameter's name at each position whose argument the function does not use.
 */
function runChecked({ checkCalls, console, body, ignored, args }, run) {
  const name = ignored.find((each, position) => each && args[position] !== undefined);
  if (!checkCalls || !name || isIteration(args)) return run();
  const message = `The model ignored the argument for #${name}`;
  if (checkCalls === "warn") return (console.warn(message), run());
  // As with an error in a default, an async function rejects and a generator throws at the call.
  if (body.constructor.name === "AsyncFunction") return Promise.reject(new TypeError(message));
  throw new TypeError(message);
}

const parameterIn = (message) => /ignored the argument for [^#]*(#\w+)/.exec(message)?.[1];

/** An error's name, and for a report the parameter that it is about. */
const describeError = (error) => `${error.name} ${parameterIn(error.message) ?? ""}`;

const createConsole = (log) => ({ warn: (message) => void log("warned", parameterIn(message)) });

/** A warning is printed once for each calling place. While `run` lasts no two stacks are alike, so every one shows. */
async function withEveryWarning(run) {
  const { prepareStackTrace } = Error;
  let line = 0;
  Error.prepareStackTrace = (error) => `${error}\n    at place.js:${++line}:1`;
  try {
    return await run();
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

module.exports = { createConsole, describeError, runChecked, withEveryWarning };
