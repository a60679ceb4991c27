import path from "node:path";
import { styleText } from "node:util";
import { structuredPatch } from "diff";
import type { Change, Note } from "./plan";

const COLORS = { "+": "green", "-": "red", "@": "cyan" } as const;

/** Lays out what the command shows, with paths as seen from where it was started. */
export class Report {
  constructor(
    private readonly folder: string,
    private readonly hasColors: boolean,
  ) {}

  name(file: string): string {
    return path.relative(this.folder, file).replaceAll(path.sep, "/");
  }

  diff({ file, oldText, newText }: Change): string {
    const name = this.name(file);
    const { hunks } = structuredPatch(name, name, oldText ?? "", newText, "", "", { context: 2 });
    const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${oldLines === 0 ? oldStart - 1 : oldStart},${oldLines} +${newStart},${newLines} @@`,
      ...lines.map((line) => line.replace(/\r$/, "")),
    ]);
    const header = [`--- ${oldText === undefined ? "/dev/null" : name}`, `+++ ${name}`];
    const colored = lines.map((line) => this.styled(COLORS[line[0] as keyof typeof COLORS], line));
    return [...header.map((line) => this.styled("bold", line)), ...colored, ""].join("\n");
  }

  list(title: string, notes: Note[]): string {
    return [this.styled("bold", title), ...notes.map(({ file, text }) => `- ${this.name(file)}: ${text}`), ""].join(
      "\n",
    );
  }

  private styled(style: Parameters<typeof styleText>[0] | undefined, text: string): string {
    return this.hasColors && style ? styleText(style, text) : text;
  }
}
