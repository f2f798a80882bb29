import * as vscode from 'vscode';
import { baselineCommands } from './baseline';
import { CellMotion } from './cells';
import { modelCommand } from './commands';
import { Explainer } from './explain';
import { FailureMarks } from './failure-marks';
import { indentAfterTables } from './indentation';
import { shareRestartCommand, warnOfTwoServers } from './other-extension';
import { ValuesPanel } from './panel';
import { savePlot } from './plots';
import { offerTablesOnPaste } from './paste';
import { seekCommand } from './seek';
import { Server } from './server';
import { Slicer } from './slice';
import { alignTable, copyValue, pasteTable } from './tables';
import { welcomeCommands } from './welcome';

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context.extensionPath);
  running = server;
  const started = server.restart();
  const slicer = new Slicer(server);
  const panel = new ValuesPanel(server, context.extensionUri, context.workspaceState);
  const cells = new CellMotion(server);
  context.subscriptions.push(
    slicer,
    panel,
    new Explainer(server, panel),
    cells,
    new FailureMarks(),
    indentAfterTables(),
    vscode.commands.registerCommand('graphcal.savePlot', savePlot),
    ...offerTablesOnPaste(server),
    modelCommand('slice', (editor, code) => slicer.run(editor.document, code)),
    seekCommand(server),
    baselineCommands(server),
    modelCommand('showValues', (editor) => panel.show(editor)),
    modelCommand('showFailing', (editor) => {
      panel.showFailing(editor);
      return Promise.resolve();
    }),
    modelCommand('nextCell', (editor, fallback) => cells.move(editor, 1, fallback)),
    modelCommand('previousCell', (editor, fallback) => cells.move(editor, -1, fallback)),
    modelCommand('alignTable', alignTable),
    modelCommand('pasteTable', (editor) => pasteTable(server, editor)),
    modelCommand('copyValue', (editor, format) =>
      copyValue(server, editor.document.uri, editor.selection.active, format === 'csv' ? 'csv' : 'tsv'),
    ),
    welcomeCommands(context.extension),
    vscode.commands.registerCommand('graphcal-ls.restartServer', () => server.restart()),
    shareRestartCommand(() => server.restart(), server.log),
    warnOfTwoServers(context.globalState),
    vscode.commands.registerCommand('graphcal.showLog', () => {
      server.log.show();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.grantTrust()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('graphcal.server.path')) void server.restart();
      else if (change.affectsConfiguration('graphcal')) void server.sendSettings();
    }),
  );
  await started;
}

export async function deactivate(): Promise<void> {
  await running?.dispose();
}
