import { type HostError, isHostError } from "../../syntax/host-errors";

type BabelError = HostError & { loc: { line: number; column: number } };

/** Whether Babel or the compiler found this at some place in the source. */
export function isBabelError(error: unknown): error is BabelError {
  return isHostError(error) && "loc" in error;
}

/** A mistake in the user's file, without Babel's file name, position and code frame: the bundler adds its own. */
export class SourceError extends SyntaxError {
  readonly reasonCode: string;
  /** Lines count from 1 and columns from 0. */
  readonly place: { line: number; column: number };

  constructor({ message, reasonCode, loc }: BabelError, file: string) {
    const cause = message.startsWith(`${file}: `) ? message.slice(`${file}: `.length) : message;
    super(cause.split("\n", 1)[0].replace(/ \(\d+:\d+\):?$/, ""));
    this.reasonCode = reasonCode;
    this.place = { line: loc.line, column: loc.column };
  }
}
