import { memo } from "../../../../util/maps";
import type { View } from "../../view/view";
import type { NativeApi, NativeProgram, NativeSession } from "./api";
import type { Project } from "./projects";
import { readView } from "./system";

/** "probe" is a name that TypeScript looked for, which may not exist. */
export type Access = "file" | "folder" | "probe" | "output";
export type OnAccess = (name: string, kind: Access) => void;

/** Shows TypeScript 7 views in place of the files as they are now. */
export class Sources {
  readonly session: NativeSession;
  private readonly sessions: NativeSession[] = [];
  private readonly views = new Map<string, View | undefined>();

  constructor(
    private readonly api: NativeApi,
    readonly onAccess?: OnAccess,
  ) {
    this.session = this.open(new Map());
  }

  viewOf(fileName: string | undefined): View | undefined {
    return fileName === undefined ? undefined : this.views.get(fileName);
  }

  viewsIn(program: NativeProgram): Map<string, View> {
    return new Map(
      program.getSourceFileNames().flatMap((name) => (this.viewOf(name) ? [[name, this.viewOf(name)!]] : [])),
    );
  }

  /** With `texts`, a second program, in which they stand in for views. */
  createProgram(
    { fileNames, options, projectReferences, errors }: Project,
    texts?: Map<string, string>,
  ): NativeProgram {
    const overrides = {
      // Errors in scaffolding must not stop the emit, so the command decides that.
      noEmitOnError: false,
      // As tsc does, and an editor does not, read the declarations of referenced projects.
      disableSourceOfProjectReferenceRedirect: true,
    };
    const session = texts ? this.open(texts) : this.session;
    return session.createProgram(
      fileNames,
      { ...options, ...overrides },
      { projectReferences, configFileParsingDiagnostics: errors },
    );
  }

  /** Ends the second programs. */
  closeSecondPrograms(): void {
    for (const session of this.sessions.splice(1)) session.close();
  }

  close(): void {
    this.closeSecondPrograms();
    this.session.close();
  }

  private open(texts: Map<string, string>): NativeSession {
    const { api, onAccess, views } = this;
    const { useOS } = api.serverFS;
    const noted = (kind: Access) => (onAccess ? (name: string) => (onAccess(name, kind), useOS) : useOS);
    const fs = {
      ...Object.fromEntries(["realpath", "stat", "writeFile", "removeFile"].map((name) => [name, useOS])),
      directoryExists: noted("probe"),
      fileExists: noted("probe"),
      getAccessibleEntries: noted("folder"),
      readFile: (fileName: string) => {
        onAccess?.(fileName, "file");
        const view = memo(views, fileName, () => readView(fileName));
        return texts.get(fileName) ?? view?.text ?? useOS;
      },
    };
    const session = new api.API({ cwd: process.cwd(), fs });
    this.sessions.push(session);
    return session;
  }
}
