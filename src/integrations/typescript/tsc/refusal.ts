/** A request that the command cannot serve. It ends with the message and status 1. */
export class Refusal extends Error {}

export interface EmitOptions {
  noEmit?: boolean;
  emitDeclarationOnly?: boolean;
  listFilesOnly?: boolean;
}

export function refuseToEmitJavaScript({ noEmit, emitDeclarationOnly, listFilesOnly }: EmitOptions): void {
  if (noEmit || emitDeclarationOnly || listFilesOnly) return;
  throw new Refusal(
    "private-params-tsc does not emit JavaScript: Babel does that, with babel-plugin-private-params. " +
      "Use --noEmit to check types, or --declaration --emitDeclarationOnly to write declarations.",
  );
}

export function exitOnRefusal(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  // Where tsc prints its errors.
  process.stdout.write(`error: ${error.message}\n`);
  process.exit(1);
}
