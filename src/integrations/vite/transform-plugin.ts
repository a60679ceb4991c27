import type { Plugin } from "vite" with { "resolution-mode": "import" };
import type { Options } from "../../options";
import { compileModule } from "./compile-module";
import { identifyModule } from "./modules";
import { SourceError } from "./source-error";

/** The transform alone, in the form that Vite, Rollup and Rolldown share. */
export function transformPlugin(options: Options): Plugin {
  return {
    name: "private-params",
    enforce: "pre",
    transform: {
      // Ahead of the other "pre" plugins too, such as React's, since none of them can parse the syntax.
      order: "pre",
      // Only saves calls. Vite before 6.3 ignores it.
      filter: { code: "#" },
      async handler(code, id, meta) {
        const source = identifyModule(id, meta?.moduleType);
        try {
          return source && (await compileModule(code, source, options));
        } catch (error) {
          if (!(error instanceof SourceError)) throw error;
          return this.error(error, error.place);
        }
      },
    },
  };
}
