import type { Program } from "../program";
import { failure, type Result } from "./result";

/** Compiles in a worker, which answers in the order that it is asked. */
export class Compiler {
  #worker: Worker | undefined;
  readonly #waiting: ((result: Result) => void)[] = [];

  compile(program: Program): Promise<Result> {
    this.#worker ??= this.#start();
    this.#worker.postMessage(program);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #start(): Worker {
    const worker = new Worker("compiler.js");
    worker.onmessage = ({ data }: MessageEvent<Result>) => this.#waiting.shift()?.(data);
    worker.onerror = () => {
      worker.terminate();
      this.#worker = undefined;
      const result = failure({ message: "The compiler did not load. Check the connection, then edit or press Run." });
      for (const resolve of this.#waiting.splice(0)) resolve(result);
    };
    return worker;
  }
}
