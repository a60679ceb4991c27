import path from "node:path";
import type ts from "typescript";
import { createView } from "../../typescript/view";
import type { View } from "../../typescript/view/view";

/**
 * The views (see `typescript/view`) that a bundler's declaration step is shown in place of sources. In a view,
 * signatures have only their public parameters, so the declarations do too.
 */
export class Views {
  private readonly byFile = new Map<string, View | undefined>();

  /** The text to show for a source. */
  show(fileName: string, source: string): string {
    const view = createView(fileName, source);
    this.byFile.set(path.resolve(fileName), view);
    return view?.text ?? source;
  }

  /** The view that was last shown for a file. */
  readonly of = (fileName: string): View | undefined => this.byFile.get(path.resolve(fileName));

  /** Makes a copy of TypeScript 5 or 6 read views from disk, whenever `applies`. */
  showTo(system: ts.System, applies = (): boolean => true): void {
    const { readFile } = system;
    system.readFile = (fileName, encoding) => {
      const source = readFile(fileName, encoding);
      return source !== undefined && applies() ? this.show(fileName, source) : source;
    };
  }
}
