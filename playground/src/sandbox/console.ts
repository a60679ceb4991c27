import inspect from "object-inspect";
import { JsxElement, render } from "./jsx";
import type { Level } from "./protocol";

function show(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Error) return String(value);
  if (value instanceof JsxElement) return render(value).join("\n");
  return inspect(value, { customInspect: false, depth: 8 });
}

/** Joins values as a console does, with `%s` and its kin filled in. */
export function format([first, ...rest]: unknown[]): string {
  const fill = (specifier: string): string => {
    if (rest.length === 0) return specifier;
    const text = show(rest.shift());
    return specifier === "%c" ? "" : text;
  };
  const head = typeof first === "string" ? first.replace(/%[sdifoOc]/g, fill) : show(first);
  return [head, ...rest.map(show)].join(" ");
}

export function createConsole(print: (level: Level, text: string) => void): Partial<Console> {
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  let depth = 0;
  const printer =
    (level: Level) =>
    (...values: unknown[]): void =>
      print(level, values.length > 0 ? format(values).replace(/^/gm, "  ".repeat(depth)) : "");
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];
  const group = (...label: unknown[]): void => {
    if (label.length > 0) log(...label);
    depth++;
  };
  const timeLog = (label = "default"): void => {
    const start = starts.get(label);
    if (start === undefined) warn(`There is no timer "${label}"`);
    else log(`${label}: ${(performance.now() - start).toFixed(1)} ms`);
  };

  return {
    log,
    warn,
    error,
    info: log,
    debug: log,
    trace: log,
    dir: (value) => log(value),
    table: (value) => log(value),
    assert(holds, ...values) {
      if (!holds) error(values.length > 0 ? `Assertion failed: ${format(values)}` : "Assertion failed");
    },
    group,
    groupCollapsed: group,
    groupEnd: () => void (depth = Math.max(0, depth - 1)),
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log(`${label}: ${counts.get(label)}`);
    },
    countReset: (label = "default") => void counts.delete(label),
    time: (label = "default") => void starts.set(label, performance.now()),
    timeLog,
    timeEnd: timeLog,
  };
}
