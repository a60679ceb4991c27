import { buffer } from "node:stream/consumers";
import { type Ending, relay, type Supervisor } from "./child";
import { mask, unmask } from "./mask";
import { nameRestorer } from "./reports";
import { decode, readIfSource } from "./sources";
import { StandIns } from "./stand-ins";

/** Formats or fixes the text on standard input, which stands for `file`. That needs no mirror. */
export async function runOnInput(
  words: string[],
  file: string,
  input: Buffer,
  supervisor: Supervisor,
): Promise<Ending> {
  const source = readIfSource(file, input);
  const standIns = new StandIns(source?.text ?? "");
  const given = source ? source.encode(mask(source.text, source.syntax, standIns).text) : input;
  let output: Promise<Buffer> | undefined;
  const ending = await supervisor.run(words, {
    stdio: source ? "pipe" : ["pipe", "inherit", "inherit"],
    connect({ stdin, stdout, stderr }) {
      // A tool that stops before it has read everything says why by itself.
      stdin!.on("error", () => {}).end(given);
      if (stdout) output = buffer(stdout).catch(() => Buffer.alloc(0));
      if (stderr) relay(stderr, process.stderr, nameRestorer(standIns));
    },
  });

  const result = await output;
  if (!source || !result?.length || typeof ending !== "number") return ending;
  try {
    const { text, encode } = decode(result);
    process.stdout.write(result.equals(given) ? input : encode(unmask(file, text, source.syntax, standIns)));
    return ending;
  } catch (error) {
    console.error(`private-params: ${file} was left as it is. ${(error as Error).message}`);
    process.stdout.write(input);
    return ending || 1;
  }
}
