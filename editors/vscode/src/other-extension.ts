// Working beside the extension that the language's authors publish.

import * as vscode from 'vscode';
import { messageOf, notice } from './commands';

const otherId = 'Graphcal.graphcal';
const otherServerSetting = 'graphcal.lsp.enabled';
const silencedKey = 'twoServersAccepted';

const isOtherEnabled = () => vscode.extensions.getExtension(otherId) !== undefined;

/**
 * Key bindings may name `graphcal.restartServer`, but so does the other extension, and the second to register an id
 * fails. So we hold that id only while the other extension is absent.
 */
export function shareRestartCommand(restart: () => Promise<void>, log: vscode.OutputChannel): vscode.Disposable {
  let command: vscode.Disposable | undefined;
  const release = () => {
    command?.dispose();
    command = undefined;
  };
  const update = () => {
    try {
      if (isOtherEnabled()) release();
      else command ??= vscode.commands.registerCommand('graphcal.restartServer', restart);
    } catch (error) {
      log.appendLine(`Another extension has taken graphcal.restartServer: ${messageOf(error)}`);
    }
  };
  update();
  return vscode.Disposable.from(vscode.extensions.onDidChange(update), { dispose: release });
}

async function turnOtherServerOff(): Promise<void> {
  const settings = vscode.workspace.getConfiguration();
  const isUserSetting = settings.inspect(otherServerSetting)?.workspaceValue === undefined;
  await settings.update(otherServerSetting, false, isUserSetting);
  const message = notice(`${otherServerSetting} is now off. If values still appear twice, reload the window.`);
  if (await vscode.window.showInformationMessage(message, 'Reload Window')) {
    await vscode.commands.executeCommand('workbench.action.reloadWindow');
  }
}

async function warn(state: vscode.Memento): Promise<void> {
  const choice = await vscode.window.showWarningMessage(
    notice(
      `the extension ${otherId} runs a language server too, so values and errors may appear twice. ` +
        `To keep only graphcal-ls, disable that extension or turn off its setting ${otherServerSetting}.`,
    ),
    'Turn Off Its Server',
    'Show Extension',
    "Don't Show Again",
  );
  if (choice === 'Turn Off Its Server') await turnOtherServerOff();
  if (choice === 'Show Extension') await vscode.commands.executeCommand('extension.open', otherId);
  if (choice === "Don't Show Again") await state.update(silencedKey, true);
}

/** Says how to avoid two servers, at most once in a window. */
export function warnOfTwoServers(state: vscode.Memento): vscode.Disposable {
  let isSaid = state.get(silencedKey, false);
  const check = () => {
    if (isSaid || !isOtherEnabled() || !vscode.workspace.getConfiguration().get<boolean>(otherServerSetting, true)) return;
    isSaid = true;
    warn(state).catch((error: unknown) => vscode.window.showErrorMessage(notice(messageOf(error))));
  };
  check();
  return vscode.extensions.onDidChange(check);
}
