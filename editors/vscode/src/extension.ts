import * as vscode from 'vscode';
import { Server } from './server';
import { Slicer } from './slice';

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context.extensionPath);
  running = server;
  const slicer = new Slicer(server);
  context.subscriptions.push(
    slicer,
    vscode.commands.registerCommand('graphcal.slice', (code: unknown) => slicer.run(code)),
    vscode.commands.registerCommand('graphcal.restartServer', () => server.restart()),
    vscode.commands.registerCommand('graphcal.showLog', () => {
      server.log.show();
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('graphcal.server.path')) void server.restart();
      if (change.affectsConfiguration('graphcal.edition')) void server.sendEdition();
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.dispose();
}
