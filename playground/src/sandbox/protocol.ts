export const MAX_SECONDS = 5;
export const MAX_LINES = 1000;
export const MAX_CHARACTERS = 100_000;

/** The only module that the code can import. */
export const TESTING_MODULE = "babel-plugin-private-params/testing";

export type Level = "log" | "warn" | "error";

/** From the sandbox to the page. */
export type Report = { type: "started" } | { type: "print"; level: Level; text: string } | { type: "idle" };
