// Runs inside the sandbox, beside the user's code.
import { createConsole, format } from "./console";
import { React } from "./jsx";
import { runModule } from "./modules";
import { type Level, MAX_CHARACTERS, type Report } from "./protocol";
import { watchTimers } from "./timers";

onmessage = async ({ data: code, ports: [port] }: MessageEvent<string>) => {
  onmessage = null;
  const report: (report: Report) => void = port.postMessage.bind(port);
  // One character over the cap is enough for the page to see that it is over.
  const print = (level: Level, text: string): void =>
    report({ type: "print", level, text: text.slice(0, MAX_CHARACTERS + 1) });
  const printUncaught = (error: unknown): void => print("error", `Uncaught ${format([error])}`);

  Object.assign(console, createConsole(print));
  // Without `postMessage`, the code cannot flood the frame, which may share the page's thread.
  Object.assign(globalThis, { React, postMessage: undefined });
  addEventListener("error", (event) => {
    event.preventDefault();
    printUncaught(event.error ?? event.message);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    printUncaught(event.reason);
  });
  const timersDone = watchTimers();

  report({ type: "started" });
  try {
    await runModule(code);
  } catch (error) {
    printUncaught(error);
  }
  await timersDone();
  report({ type: "idle" });
};
