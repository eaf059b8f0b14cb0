// Starts `hyna lsp` once a file is open that Hyna has something to say about.
'use strict';

const path = require('path');
const vscode = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.TextDocument} document */
function isOurs(document) {
  return document.languageId === 'hyna'
    || (document.languageId === 'java' && document.getText().includes('dev.hyna.labels'));
}

function launcher() {
  const command = vscode.workspace.getConfiguration('hyna').get('path') || 'hyna';
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? '';
  return /[\\/]/.test(command) ? path.resolve(folder, command) : command;
}

async function startIfNeeded() {
  // A folder's settings can name any program as the launcher.
  if (client || !vscode.workspace.isTrusted || !vscode.workspace.textDocuments.some(isOurs)) {
    return;
  }
  const command = launcher();
  // On Windows the launcher is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  client = new LanguageClient(
    'hyna',
    'Hyna',
    {command: shell ? `"${command}"` : command, args: ['lsp'], options: {shell}},
    {
      documentSelector: [
        {language: 'hyna', scheme: 'file'},
        {language: 'hyna', scheme: 'untitled'},
        {language: 'java', scheme: 'file'},
      ],
    });
  try {
    await client.start();
  } catch {
    const choice = await vscode.window.showErrorMessage(
      `Hyna cannot start "${command}". Set hyna.path to its launcher.`, 'Open the setting');
    if (choice) {
      vscode.commands.executeCommand('workbench.action.openSettings', 'hyna.path');
    }
  }
}

async function stop() {
  const last = client;
  client = undefined;
  if (last?.isRunning()) {
    await last.stop();
  }
}

async function restart() {
  await stop();
  await startIfNeeded();
}

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  context.subscriptions.push(
    vscode.commands.registerCommand('hyna.restart', restart),
    vscode.workspace.onDidOpenTextDocument(startIfNeeded),
    vscode.workspace.onDidSaveTextDocument(startIfNeeded),
    vscode.workspace.onDidGrantWorkspaceTrust(startIfNeeded),
    vscode.workspace.onDidChangeConfiguration(change => {
      if (change.affectsConfiguration('hyna.path')) {
        restart();
      }
    }));
  startIfNeeded();
}

module.exports = {activate, deactivate: stop};
