// Builds the playground into dist/. With --serve, serves it on loopback and builds again for each page load.
import fs from "node:fs/promises";
import path from "node:path";
import { parseArgs } from "node:util";
import * as esbuild from "esbuild";

const here = import.meta.dirname;
const outdir = path.join(here, "dist");
const { values: flags } = parseArgs({ options: { serve: { type: "boolean" } } });
const common = { absWorkingDir: here, bundle: true, minify: true, target: "es2023", logLevel: "warning" };

/** `file?text` imports a file as a string, and `file?bundle` imports its bundle as one. */
const strings = {
  name: "strings",
  setup(build) {
    build.onResolve({ filter: /\?(text|bundle)$/ }, ({ path: request, resolveDir }) => {
      const [file, kind] = request.split("?");
      return { path: path.resolve(resolveDir, file), namespace: kind };
    });
    build.onLoad({ filter: /./, namespace: "text" }, async ({ path: file }) => ({
      contents: await fs.readFile(file),
      loader: "text",
    }));
    build.onLoad({ filter: /./, namespace: "bundle" }, async ({ path: file }) => {
      const { outputFiles } = await esbuild.build({ ...common, entryPoints: [file], write: false });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

/** The packages that ../src imports come from this folder, so the root needs no install. */
const localPackages = {
  name: "local-packages",
  setup(build) {
    build.onResolve({ filter: /^[@\w]/ }, ({ path: request, resolveDir, kind }) =>
      resolveDir.startsWith(here) ? undefined : build.resolve(request, { resolveDir: here, kind }),
    );
  },
};

const options = {
  ...common,
  entryPoints: {
    index: "src/index.html",
    style: "src/style.css",
    main: "src/main.ts",
    compiler: "src/compiler/worker.ts",
  },
  loader: { ".html": "copy" },
  plugins: [strings, localPackages],
  outdir,
};

if (flags.serve) {
  const context = await esbuild.context({ ...options, write: false });
  const { port } = await context.serve({ host: "127.0.0.1" });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
} else {
  await fs.rm(outdir, { recursive: true, force: true });
  await esbuild.build(options);
  console.log(`The playground is in ${outdir}`);
}
