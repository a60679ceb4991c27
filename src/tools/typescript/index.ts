import type ts from "typescript";
import { completionMethods } from "./editor/completions";
import { decorationMethods } from "./editor/decorations";
import { diagnosticMethods } from "./editor/diagnostics";
import { Documents, type TypeScript } from "./editor/documents";
import { editMethods } from "./editor/edits";
import { navigationMethods } from "./editor/navigation";
import { signatureHelp } from "./editor/signature-help";
import { syntacticMethods } from "./editor/syntactic";
import { requireTypeScript } from "./supported";

/** tsserver enables a project's plugins again each time it reloads the configuration. */
const served = new WeakSet<ts.LanguageServiceHost>();

/** The language service plugin. Positions go in and come out as offsets in sources, and the service sees views. */
function plugin({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  requireTypeScript(typescript.version);
  return {
    create(info) {
      const { languageService: service, languageServiceHost: host } = info;
      if (served.has(host)) return service;
      served.add(host);
      const documents = new Documents(typescript, host, info.project.projectService.logger);
      return {
        ...service,
        ...diagnosticMethods(typescript, info, documents),
        ...navigationMethods(service, documents),
        ...completionMethods(service, documents),
        ...decorationMethods(service, documents),
        ...editMethods(service, documents),
        ...syntacticMethods(typescript, info, documents),
        getSignatureHelpItems: signatureHelp(typescript, service, documents),
      };
    },
  };
}

export = plugin;
