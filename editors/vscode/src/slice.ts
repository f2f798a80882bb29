import * as vscode from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient/node';
import type { Slice } from './protocol';
import type { Server } from './server';

/** The command "Slice Tables", through the server's `graphcal/slice`. */
export class Slicer implements vscode.Disposable {
  private output: vscode.OutputChannel | undefined;
  private lastCode = '';

  constructor(private readonly server: Server) {}

  dispose(): void {
    this.output?.dispose();
  }

  /** Asks for the statements, unless a key binding gives them. */
  async run(document: vscode.TextDocument, given: unknown): Promise<void> {
    const code = typeof given === 'string' ? given : await this.ask();
    if (!code) return;
    this.lastCode = code;
    await this.slice(document, code, false);
  }

  private ask(): Thenable<string | undefined> {
    return vscode.window.showInputBox({
      prompt: "Select part of a table as in MATLAB, or assign to a param to try a value without changing the file.",
      placeHolder: 'power(:, end)',
      value: this.lastCode,
    });
  }

  private async slice(document: vscode.TextDocument, code: string, force: boolean): Promise<void> {
    const version = document.version;
    const result = await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Slicing' }, () =>
      this.server.ask<Slice>('graphcal/slice', document.uri, { code, force }),
    );
    this.show(code, result);
    if (result.edit) {
      await this.offer(result.edit, document, version);
    } else if (result.editError?.identifier === 'Graphcal:Formula') {
      const choice = await vscode.window.showWarningMessage('Graphcal: a cell that you assigned to holds a formula, so the file was not changed.', 'Replace Formulas');
      if (choice) await this.slice(document, code, true);
    }
  }

  private show(code: string, { text, error, editError }: Slice): void {
    const output = (this.output ??= vscode.window.createOutputChannel('Graphcal Slice', 'plaintext'));
    output.append(`>> ${code}\n${text}`);
    if (error) output.appendLine(`error[${error.identifier}]: ${error.message}`);
    if (editError) output.appendLine(`This cannot be written to the file: ${editError.message}`);
    output.show(true);
  }

  private async offer(edit: WorkspaceEdit, document: vscode.TextDocument, version: number): Promise<void> {
    const count = (edit.documentChanges ?? []).flatMap((change) => ('edits' in change ? change.edits : [])).length;
    const cells = count === 1 ? '1 cell' : `${String(count)} cells`;
    if (await vscode.window.showInformationMessage(`Graphcal: this what-if changes ${cells}.`, 'Apply')) {
      await this.server.apply(edit, document, version);
    }
  }
}
