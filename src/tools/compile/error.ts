/** Lines count from 1 and columns from 0. */
export interface Place {
  line: number;
  column: number;
}

/** A mistake in the user's file. The message has the file, the place and a code frame. */
export class CompileError extends SyntaxError {
  /** The message alone, for a tool that shows the place in its own way. */
  readonly reason: string;
  readonly reasonCode: string;
  readonly loc: Place;

  constructor({ message, reasonCode, loc }: { message: string; reasonCode: string; loc: Place }, file: string) {
    super(message);
    const cause = message.startsWith(`${file}: `) ? message.slice(`${file}: `.length) : message;
    this.reason = cause.split("\n", 1)[0].replace(/ \(\d+:\d+\):?$/, "");
    this.reasonCode = reasonCode;
    this.loc = { line: loc.line, column: loc.column };
  }
}
