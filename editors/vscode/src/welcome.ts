import * as vscode from 'vscode';

/** The commands that need no model: a new one to start from, and the walkthrough. */
export function welcomeCommands({ id, extensionUri }: vscode.Extension<unknown>): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand('graphcal.newModel', async () => {
      const starter = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'media', 'starter.gcl'));
      const content = new TextDecoder().decode(starter);
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'graphcal', content }));
    }),
    vscode.commands.registerCommand('graphcal.getStarted', () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${id}#firstModel`),
    ),
  );
}
