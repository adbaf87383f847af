// Starts `ll1 lsp` for .ll1 files.

const { commands, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function stop() {
  if (client?.isRunning()) await client.stop();
}

async function restart() {
  await stop();
  const command = workspace.getConfiguration("ll1").get("path");
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "ll1" }));
  client = new LanguageClient("ll1", "ll1", { command, args: ["lsp"] }, { documentSelector });
  await client.start().catch(() => {
    window.showErrorMessage(`Cannot run "${command} lsp". Install the ll1 command, or set ll1.path.`);
  });
}

exports.activate = ({ subscriptions }) => {
  subscriptions.push(
    commands.registerCommand("ll1.restart", restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("ll1.path") && restart()),
  );
  return restart();
};

exports.deactivate = stop;
