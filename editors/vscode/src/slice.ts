import * as vscode from 'vscode';
import type { LanguageClient, WorkspaceEdit } from 'vscode-languageclient/node';
import type { Server } from './server';

interface SliceError {
  identifier: string;
  message: string;
}

interface SliceResult {
  text: string;
  edit?: WorkspaceEdit;
  editError?: SliceError;
  error?: SliceError;
}

/** The command "Slice Tables", through the server's `graphcal/slice`. */
export class Slicer implements vscode.Disposable {
  private output: vscode.OutputChannel | undefined;
  private lastCode = '';

  constructor(private readonly server: Server) {}

  dispose(): void {
    this.output?.dispose();
  }

  /** Asks for the statements, unless a key binding gives them. */
  async run(given: unknown): Promise<void> {
    // The Output panel counts as an editor while it has the focus.
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    const document = editors.find((editor) => editor?.document.languageId === 'graphcal')?.document;
    const client = await this.server.running();
    if (!document || !client) {
      void vscode.window.showErrorMessage('Graphcal: slicing needs an open Graphcal file, and the server running.');
      return;
    }
    const code = typeof given === 'string' ? given : await this.ask();
    if (!code) return;
    this.lastCode = code;
    await this.slice(client, document, code, false);
  }

  private ask(): Thenable<string | undefined> {
    return vscode.window.showInputBox({
      prompt: "MATLAB-style statements on the model's values. A store into a param is a what-if.",
      placeHolder: 'power(:, end)',
      value: this.lastCode,
    });
  }

  private async slice(client: LanguageClient, document: vscode.TextDocument, code: string, force: boolean): Promise<void> {
    const version = document.version;
    const params = { textDocument: { uri: client.code2ProtocolConverter.asUri(document.uri) }, code, force };
    const result = await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: 'Slicing' }, () =>
      client.sendRequest<SliceResult>('graphcal/slice', params),
    );
    this.show(code, result);
    if (result.edit) {
      await this.offer(await client.protocol2CodeConverter.asWorkspaceEdit(result.edit), document, version);
    } else if (result.editError?.identifier === 'Graphcal:Formula') {
      const choice = await vscode.window.showWarningMessage('Graphcal: a stored cell holds a formula.', 'Replace Formulas');
      if (choice) await this.slice(client, document, code, true);
    }
  }

  private show(code: string, { text, error, editError }: SliceResult): void {
    const output = (this.output ??= vscode.window.createOutputChannel('Graphcal Slice', 'plaintext'));
    output.append(`>> ${code}\n${text}`);
    if (error) output.appendLine(`error[${error.identifier}]: ${error.message}`);
    if (editError) output.appendLine(`This cannot be put into the file: ${editError.message}`);
    output.show(true);
  }

  private async offer(edit: vscode.WorkspaceEdit, document: vscode.TextDocument, version: number): Promise<void> {
    const count = edit.entries().flatMap(([, edits]) => edits).length;
    const cells = count === 1 ? '1 cell' : `${String(count)} cells`;
    if (!(await vscode.window.showInformationMessage(`Graphcal: this what-if changes ${cells}.`, 'Apply'))) return;
    if (document.isClosed || document.version !== version || !(await vscode.workspace.applyEdit(edit))) {
      void vscode.window.showWarningMessage('Graphcal: the file has changed, so nothing was stored. Slice again.');
    }
  }
}
