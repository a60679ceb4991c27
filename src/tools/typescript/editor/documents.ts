import type ts from "typescript";
import { createView, isSourceFile } from "../view";
import type { View } from "../view/view";

export type TypeScript = typeof ts;

interface Entry {
  version: string;
  view: View | undefined;
  snapshot?: ts.IScriptSnapshot;
  original?: ts.SourceFile;
}

/** Shows a project's language service views in place of sources. tsserver itself keeps the sources. */
export class Documents {
  private readonly entries = new Map<string, Entry>();
  readonly sourceSnapshot: (fileName: string) => ts.IScriptSnapshot | undefined;

  constructor(
    private readonly typescript: TypeScript,
    private readonly host: ts.LanguageServiceHost,
    private readonly logger: ts.server.Logger,
  ) {
    this.sourceSnapshot = host.getScriptSnapshot.bind(host);
    host.getScriptSnapshot = (fileName) => {
      // Asked first and every time: it also attaches the file to the project.
      const snapshot = this.sourceSnapshot(fileName);
      return snapshot && (this.entryOf(fileName, snapshot)?.snapshot ?? snapshot);
    };
  }

  viewOf(fileName: string): View | undefined {
    return this.entryOf(fileName)?.view;
  }

  /** The source of a file that has a view, for what tsserver turns into lines and columns. */
  originalOf(fileName: string): ts.SourceFile {
    const entry = this.entryOf(fileName)!;
    const { createSourceFile, ScriptTarget } = this.typescript;
    return (entry.original ??= createSourceFile(fileName, entry.view!.source, ScriptTarget.Latest));
  }

  private entryOf(fileName: string, known?: ts.IScriptSnapshot): Entry | undefined {
    // A file that the service has not read has no view, and asking for it would add it to the project.
    if (!isSourceFile(fileName) || !(known || this.entries.has(fileName))) return undefined;
    const version = this.host.getScriptVersion(fileName);
    let entry = this.entries.get(fileName);
    if (entry?.version === version && !(known && entry.view && known.getLength() !== entry.view.source.length))
      return entry;
    const snapshot = known ?? this.sourceSnapshot(fileName);
    const view = snapshot && this.tryToView(fileName, snapshot.getText(0, snapshot.getLength()));
    entry = { version, view, snapshot: view && this.typescript.ScriptSnapshot.fromString(view.text) };
    this.entries.set(fileName, entry);
    return entry;
  }

  /** An exception here would end the service for the whole project. Without a view only this file shows errors. */
  private tryToView(fileName: string, source: string): View | undefined {
    try {
      return createView(fileName, source);
    } catch (error) {
      this.logger.info(`babel-plugin-private-params could not read ${fileName}: ${(error as Error).stack}`);
      return undefined;
    }
  }
}
