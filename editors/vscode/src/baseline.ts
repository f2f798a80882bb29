// The commands that set a model's baseline, and list what has changed since.

import * as path from 'node:path';
import * as vscode from 'vscode';
import { modelCommand } from './commands';
import { askCancellably } from './long-request';
import type { Server } from './server';

export function baselineCommands(server: Server): vscode.Disposable {
  let output: vscode.OutputChannel | undefined;
  // The panel names its document, which need not be that of the nearest editor.
  const command = (name: string, run: (uri: vscode.Uri) => Promise<unknown>) =>
    modelCommand(name, (editor, uri) => run(typeof uri === 'string' ? vscode.Uri.parse(uri) : editor.document.uri));
  return vscode.Disposable.from(
    command('setBaseline', async (uri) => {
      if ((await askCancellably(server, 'Setting the baseline', 'graphcal/setBaseline', uri, {})) === undefined) return;
      vscode.window.setStatusBarMessage('Graphcal: the baseline is set', 4000);
    }),
    command('clearBaseline', (uri) => server.ask('graphcal/setBaseline', uri, { clear: true })),
    command('showChanges', async (uri) => {
      const changes = await askCancellably<{ text: string }>(server, 'Comparing', 'graphcal/changes', uri, {});
      if (!changes) return;
      output ??= vscode.window.createOutputChannel('Graphcal Changes', 'plaintext');
      output.replace(`${path.basename(uri.path)}, since its baseline\n\n${changes.text}`);
      output.show(true);
    }),
    { dispose: () => output?.dispose() },
  );
}
