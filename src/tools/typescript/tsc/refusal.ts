/** A request that the command cannot serve. It ends with the message and status 1. */
export class Refusal extends Error {}

export function exitOnRefusal(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  // Where tsc prints its errors.
  process.stdout.write(`error: ${error.message}\n`);
  process.exit(1);
}
