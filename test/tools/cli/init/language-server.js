const { spawn } = require("node:child_process");
const { createRequire } = require("node:module");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { cleanEnvironment } = require("../../../support/packed");

/**
 * Opens a file of `project` in the typescript-language-server that `tools` has installed, as an editor would that was
 * pointed at the TypeScript in `tsdk`.
 */
async function openInEditor(tools, project, tsdk, file) {
  const rpc = createRequire(path.join(tools.folder, "package.json"))("vscode-jsonrpc/node");
  const command = path.join(tools.folder, "node_modules/.bin/typescript-language-server");
  const server = spawn(command, ["--stdio"], { cwd: project.folder, env: cleanEnvironment() });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  connection.onRequest(() => null);
  connection.listen();

  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(project.folder).href,
    capabilities: {},
    initializationOptions: {
      disableAutomaticTypingAcquisition: true,
      // A second server would answer without the plugin until the project has loaded.
      tsserver: { path: path.join(project.folder, tsdk), useSyntaxServer: "never" },
    },
  });
  await connection.sendNotification("initialized", {});
  const uri = pathToFileURL(path.join(project.folder, file)).href;
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text: project.read(file) },
  });

  const askTsserver = async (request) => {
    const parameters = { command: "typescript.tsserverRequest", arguments: [request, { file: uri }] };
    return (await connection.sendRequest("workspace/executeCommand", parameters)).body;
  };
  return {
    uri,
    errors: async () => [
      ...(await askTsserver("syntacticDiagnosticsSync")),
      ...(await askTsserver("semanticDiagnosticsSync")),
    ],
    ask: (method, position, more) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...more }),
    async close() {
      await connection.sendRequest("shutdown");
      connection.dispose();
      server.kill();
    },
  };
}

module.exports = { openInEditor };
