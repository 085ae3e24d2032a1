// Starts "hedschema lsp" when the first file that may be HED is opened.

const vscode = require("vscode");
const { DocumentFormattingRequest, LanguageClient } = require("vscode-languageclient/node");

const published = "**/HED{_,[0-9],Latest}*";
const formatted = [
  { scheme: "file", language: "hed-schema" },
  { scheme: "file", language: "xml", pattern: `${published}.xml` },
];
const served = [
  ...formatted,
  { scheme: "file", language: "json", pattern: `${published}.json` },
  { scheme: "file", language: "json", pattern: "**/{,*_}{events,beh,channels,scans,sessions,physio,stim,participants,samples}.json" },
  { scheme: "file", language: "json", pattern: "**/phenotype/*.json" },
];

/** @type {LanguageClient | undefined} */
let client;

/**
 * The server formats no JSON. Offered there, its formatter would compete with VS Code's own.
 * @param {LanguageClient} owner
 * @returns {import("vscode-languageclient").StaticFeature}
 */
function narrowFormatting(owner) {
  return {
    preInitialize: (capabilities) => delete capabilities.documentFormattingProvider,
    initialize: () => owner.getFeature(DocumentFormattingRequest.method).register({ id: "schemas", registerOptions: { documentSelector: formatted } }),
    fillClientCapabilities() {},
    getState: () => ({ kind: "static" }),
    clear() {},
  };
}

/** @param {vscode.TextDocument} document */
async function startFor(document) {
  if (client || !vscode.languages.match(served, document)) return;
  const settings = vscode.workspace.getConfiguration("hedschema");
  const command = settings.get("path", "hedschema");
  client = new LanguageClient("hedschema", { command, args: ["lsp", ...settings.get("arguments", [])] }, { documentSelector: served });
  client.registerFeature(narrowFormatting(client));
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Could not run "${command} lsp". Put hedschema on PATH, or name it in the setting hedschema.path.`);
  }
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(startFor));
  vscode.workspace.textDocuments.forEach(startFor);
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
