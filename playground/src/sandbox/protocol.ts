export const MAX_SECONDS = 5;
export const MAX_LINES = 1000;
export const MAX_CHARACTERS = 100_000;

export type Level = "log" | "warn" | "error";

/** From the sandbox to the page. */
export type Report = { type: "started" } | { type: "print"; level: Level; text: string } | { type: "idle" };
