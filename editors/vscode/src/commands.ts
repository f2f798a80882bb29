import * as vscode from 'vscode';

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns `[text](target)` into a link, and a message may quote a model or a setting. */
export function notice(message: string): string {
  return `Graphcal: ${message.replaceAll('](', '] (')}`;
}

/** The server reads a model's imports from the disk, so it cannot serve a virtual workspace or a version from Git. */
export const modelSelector = ['file', 'untitled'].map((scheme) => ({ scheme, language: 'graphcal' }));

export function isModel(document: vscode.TextDocument): boolean {
  return vscode.languages.match(modelSelector, document) > 0;
}

/** The Output panel counts as an editor while it has the focus, and the values panel as none. */
export function modelEditor(): vscode.TextEditor | undefined {
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  return editors.find((editor) => editor && isModel(editor.document));
}

/** Registers a command that works on the model being edited, and says why if it fails. */
export function modelCommand(
  name: string,
  run: (editor: vscode.TextEditor, argument: unknown) => PromiseLike<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(`graphcal.${name}`, async (argument: unknown) => {
    try {
      const active = vscode.window.activeTextEditor?.document;
      if (active?.languageId === 'graphcal' && !isModel(active)) {
        throw new Error('this file is not on a disk, so it has no values. Save a copy of it, or clone its repository.');
      }
      const editor = modelEditor();
      if (!editor) throw new Error('open a Graphcal file first, or run "New Graphcal Model".');
      await run(editor, argument);
    } catch (error) {
      void vscode.window.showErrorMessage(notice(messageOf(error)));
    }
  });
}

/** Runs tasks one after another, whether or not they fail. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  add<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    this.last = result.catch(() => undefined);
    return result;
  }
}
