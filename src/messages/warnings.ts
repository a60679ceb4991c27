/** Lines count from 1 and columns from 0. */
interface Position {
  line: number;
  column: number;
}

/** An entry of `result.metadata.privateParamsWarnings`. */
export interface Warning {
  reasonCode: "LostPrivateArgument";
  /** The cause and the remedy, with no file name, position or code frame. */
  message: string;
  /** `line` and `column` are those of `start`. `null` in an AST that has no locations. */
  loc: (Position & { start: Position; end: Position }) | null;
}

/** The words that a message is made from. */
export interface Subject {
  /** The parameter that the value is meant for. */
  param: string;
  /** The name of its function. */
  fn: string;
  /** Whatever else the message mentions: the calling function, a class, a wrapper or a prop. */
  other: string;
}

/** The messages for a lost argument, by cause: what happens, then what to write instead. */
export const lostArgumentMessages = {
  outside: ({ param, fn }: Subject) =>
    `This argument never reaches ${param}, because the call is outside ${fn}. If the call is part of the recursion, ` +
    `declare \`protected ${param}\` in both functions or move it inside ${fn}. Otherwise drop the argument.`,
  unshared: ({ param, fn, other }: Subject) =>
    `This argument never reaches ${param} of ${fn}, because ${other} does not share that parameter. ` +
    `Declare \`protected ${param}\` in both functions, or drop the argument.`,
  sibling: ({ param, fn, other }: Subject) =>
    `This argument does not reach ${param} when the method is the ${fn} of ${other}, which does not share that ` +
    `parameter. Declare \`protected ${param}\` in both methods.`,
  override: ({ param, fn, other }: Subject) =>
    `This argument never reaches ${param} in ${other}, whose override of ${fn} does not share that parameter. ` +
    `Declare \`protected ${param}\` in both methods.`,
  wrapped: ({ param, fn, other }: Subject) =>
    `This argument never reaches ${param}, because ${other} puts another function in front of ${fn}. ` +
    `Write \`protected ${param}\`, which passes through wrappers.`,
  handedOver: ({ param, fn, other }: Subject) =>
    `This argument never reaches ${param}, because ${other} calls ${fn} from outside. ` +
    `Write the call here, in an arrow function if it is for later: \`() => ${fn}(…)\`.`,
  alias: ({ param, fn }: Subject) =>
    `This argument never reaches ${param}, because a call through an alias is an outside call. ` +
    `Call ${fn} by its own name: \`${fn}(…)\`.`,
  noCall: ({ param, fn, other }: Subject) =>
    `This argument never reaches ${param}, because ${other} is always an outside call of ${fn}. ` +
    `Make ${param} an ordinary parameter, or drop the argument.`,
  prop: ({ param, fn, other }: Subject) =>
    `The prop ${other} never reaches ${param}, because an element is an outside call of ${fn}. ` +
    `Use the prop in place of ${param}, or recur in a nested function.`,
  static: ({ param, fn }: Subject) =>
    `${fn} has no position for this argument, because ${param} is static and no call sets it. ` +
    `Drop \`static\` to pass ${param} from call to call, or else drop the argument.`,
};

export type Cause = keyof typeof lostArgumentMessages;

export const nextRouteMessage =
  "Next.js cannot read a route file with private parameters, and ignores any settings in it, such as `runtime` or " +
  "`matcher`. Move the functions that have them to another module.";
