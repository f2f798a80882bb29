// What the panel asks of the extension.

import * as vscode from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient/node';
import { modelEditor, Queue } from './commands';
import type { Call, Calls, CellEdits, Range, Reshaped, SheetOptions } from './protocol';
import type { Server } from './server';
import { editorRange, updateTable } from './tables';

const groupNames = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

function focusCommand(column: vscode.ViewColumn | undefined): string {
  const name = groupNames[(column ?? 0) - 1];
  if (name === undefined) throw new Error('The panel cannot reach this editor. Click in the editor to undo or redo there.');
  return `workbench.action.focus${name}EditorGroup`;
}

/** Shows a document where it is already, and never over the panel. */
function showSource(document: vscode.TextDocument, options: vscode.TextDocumentShowOptions, panel: vscode.WebviewPanel) {
  const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document) ?? modelEditor();
  const other = vscode.window.tabGroups.all.find((group) => group.viewColumn !== panel.viewColumn);
  const viewColumn = visible?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.Beside;
  return vscode.window.showTextDocument(document, { ...options, viewColumn });
}

export class PanelCalls {
  /** Each edit is worked out on the text that the last one left. Copying and saving wait their turn too. */
  private readonly edits = new Queue();
  /** The documents that the panel has edited since it last saved. A new row can reach other files. */
  private readonly unsaved = new Set<string>();
  /** What the panel last selected in the source, which is no move of the user's to follow. */
  revealed: vscode.Range | undefined;

  constructor(
    private readonly server: Server,
    private readonly state: vscode.Memento,
  ) {}

  optionsFor(uri: string): SheetOptions {
    return this.state.get(`sheets:${uri}`, {});
  }

  async perform({ uri, method, params }: Call, panel: vscode.WebviewPanel): Promise<unknown> {
    const model = vscode.Uri.parse(uri);
    const inTurn = (task: (document: vscode.TextDocument) => PromiseLike<unknown>) =>
      this.edits.add(async () => task(await vscode.workspace.openTextDocument(model)));
    switch (method) {
      case 'values':
      case 'sheet':
      case 'statistics':
      case 'units':
      case 'plots':
      case 'slice':
        return this.server.ask(`graphcal/${method}`, model, params);
      case 'request':
        return this.server.ask(params.method, model, params.params);
      case 'command':
        return vscode.commands.executeCommand(`graphcal.${params.name}`, params.argument);
      case 'editCell':
        return inTurn((document) => this.server.edit('graphcal/editCell', document, params));
      case 'store':
        return inTurn((document) => this.server.edit('graphcal/slice', document, params));
      case 'editCells':
        return inTurn((document) => this.editCells(document, params));
      case 'reshape':
        return inTurn((document) => this.edit<Reshaped>('graphcal/reshape', document, params));
      case 'copyCells':
        return inTurn(async () => {
          const { text } = await this.server.ask<{ text: string }>('graphcal/copyCells', model, params);
          await vscode.env.clipboard.writeText(text);
        });
      case 'copyText':
        return vscode.env.clipboard.writeText(params.text);
      case 'remember':
        return this.state.update(`sheets:${uri}`, params);
      case 'undo':
      case 'redo':
        return inTurn(async (document) => {
          // The command acts on whatever has the focus. As one command, no key can land in the source meanwhile.
          const editor = await showSource(document, { preserveFocus: true }, panel);
          const commands = [focusCommand(editor.viewColumn), method, focusCommand(panel.viewColumn)];
          await vscode.commands.executeCommand('runCommands', { commands });
        });
      case 'save':
        return inTurn((document) => this.save(document));
      case 'reveal': {
        const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(params.uri));
        this.revealed = editorRange(params.range);
        await showSource(document, { selection: this.revealed, preserveFocus: !params.focus }, panel);
        return undefined;
      }
    }
  }

  /** Applies the answer's edit, if it has one. */
  private async edit<Result>(method: string, document: vscode.TextDocument, params: object): Promise<Result> {
    const { version } = document;
    const { edit, ...result } = await this.server.ask<{ edit?: WorkspaceEdit }>(method, document.uri, params);
    if (edit) await this.server.apply(edit, document, version);
    for (const change of edit?.documentChanges ?? []) {
      if ('textDocument' in change) this.unsaved.add(vscode.Uri.parse(change.textDocument.uri).toString());
    }
    return result as Result;
  }

  private async editCells(document: vscode.TextDocument, params: Parameters<Calls['editCells']>[0]): Promise<CellEdits> {
    const paste = !('paste' in params) ? undefined : params.paste === true ? await vscode.env.clipboard.readText() : params.paste;
    type Answer = CellEdits & { table?: string; position?: Range['start']; labels?: string };
    const { table, position, labels, ...result } = await this.edit<Answer>('graphcal/editCells', document, { ...params, paste });
    if (table !== undefined && position) await updateTable(this.server, document, position, table);
    if (labels === undefined) return { ...result, paste };
    return this.edit<Reshaped>('graphcal/reshape', document, { ...params, action: 'addRow', text: labels });
  }

  private async save(model: vscode.TextDocument): Promise<void> {
    const others = vscode.workspace.textDocuments.filter((each) => each !== model && this.unsaved.has(each.uri.toString()));
    for (const document of [model, ...others]) {
      const isSaved = !document.isDirty || (await vscode.workspace.save(document.uri)) !== undefined;
      if (!isSaved) throw new Error(`${vscode.workspace.asRelativePath(document.uri)} was not saved.`);
    }
    this.unsaved.clear();
  }
}
