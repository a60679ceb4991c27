import type * as t from "@babel/types";
import type { Scopes } from "./scopes";

/** Those that can be imported without `node:`. They are written out because the plugin also runs in browsers. */
const NODE_MODULES = new Set(
  `assert assert/strict async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns
  dns/promises domain events fs fs/promises http http2 https inspector inspector/promises module net os path path/posix
  path/win32 perf_hooks process punycode querystring readline readline/promises repl stream stream/consumers
  stream/promises stream/web string_decoder sys timers timers/promises tls trace_events tty url util util/types v8 vm
  wasi worker_threads zlib`.split(/\s+/),
);

export function isNodeModule(path: string): boolean {
  return path.startsWith("node:") || NODE_MODULES.has(path);
}

/** Whether `node` is the `ns` of `import * as ns`, which is an object and never a function. */
export function isNamespaceImport(scopes: Scopes, node: t.Node): boolean {
  const [id] = scopes.bindingOf(node)?.declarations ?? [];
  return id !== undefined && scopes.tree.parentOf(id).type === "ImportNamespaceSpecifier";
}

/** The path in the `import` declaration that declares the variable `node`, if one does. */
export function importedPath(scopes: Scopes, node: t.Node): string | undefined {
  const { tree } = scopes;
  const [id] = scopes.bindingOf(node)?.declarations ?? [];
  const declaration = id && tree.parentOf(tree.parentOf(id));
  return declaration?.type === "ImportDeclaration" ? declaration.source.value : undefined;
}

/** Whether the variable is an import or a global. CommonJS's `exports` and `module` belong to the file itself. */
export function isFromOutsideFile(scopes: Scopes, id: t.Identifier): boolean {
  if (scopes.bindingOf(id)?.declarations.length) return importedPath(scopes, id) !== undefined;
  return id.name !== "exports" && id.name !== "module";
}
