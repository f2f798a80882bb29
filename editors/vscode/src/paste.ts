// A plain paste of a spreadsheet's cells, through the editor's paste widget.

import * as vscode from 'vscode';
import { messageOf, modelSelector, notice } from './commands';
import type { Server } from './server';
import { applyPaste, askPaste, plainPosition, reportPaste, type Paste, type PasteRequest } from './tables';

/** At least two lines, most of them with a tab between cells, and few that end as Graphcal's do. */
function looksLikeCells(text: string): boolean {
  const lines = text.split(/\r\n?|\n/).filter((line) => line.trim() !== '');
  const rows = lines.filter((line) => /\S *\t/.test(line));
  const code = lines.filter((line) => /[;{}]\s*(\/\/.*)?$|^\s*\/\/|^\s*(pub|param|node|const)\s+\w+\s*:/.test(line));
  return lines.length > 1 && 2 * rows.length >= lines.length && 2 * code.length < lines.length;
}

interface Choice extends vscode.DocumentPasteEdit {
  /** Runs when the choice is taken, just before its edit is applied. */
  prepare(): Promise<vscode.WorkspaceEdit | undefined>;
}

class TablePaster implements vscode.DocumentPasteEditProvider<Choice> {
  readonly updateKind = vscode.DocumentDropOrPasteEditKind.Text.append('graphcal', 'update');
  readonly tableKind = vscode.DocumentDropOrPasteEditKind.Text.append('graphcal', 'table');

  constructor(private readonly server: Server) {}

  async provideDocumentPasteEdits(
    document: vscode.TextDocument,
    [range, ...others]: readonly vscode.Range[],
    data: vscode.DataTransfer,
  ): Promise<Choice[]> {
    const text = (await data.get('text/plain')?.asString()) ?? '';
    if (!range || others.length > 0 || !looksLikeCells(text) || !(await this.server.running())) return [];
    const request = { position: plainPosition(range.start), text, update: true };
    try {
      const paste = await askPaste(this.server, document, request);
      const first = this.choice(document, request, paste);
      return paste.update ? [first, this.choice(document, { ...request, update: false })] : [first];
    } catch (error) {
      return [await this.refusal(document, range, request, messageOf(error))];
    }
  }

  async resolveDocumentPasteEdit(choice: Choice): Promise<Choice> {
    choice.additionalEdit = await choice.prepare();
    return choice;
  }

  /** Without an `answer`, the server is asked only if the choice is taken. */
  private choice(document: vscode.TextDocument, request: PasteRequest, answer?: Paste): Choice {
    const slots = answer?.update?.slots;
    return {
      title: slots ? `Update ${slots.join(', ')}` : 'Insert as a New Table',
      kind: slots ? this.updateKind : this.tableKind,
      insertText: '',
      prepare: async () => {
        try {
          const paste = answer ?? (await askPaste(this.server, document, request));
          void reportPaste(this.server, document, request, paste);
          return await (await this.server.running())?.protocol2CodeConverter.asWorkspaceEdit(paste.edit);
        } catch (error) {
          void vscode.window.showErrorMessage(notice(messageOf(error)));
          return undefined;
        }
      },
    };
  }

  /** Raw cells would only break the model, so nothing is pasted until the user says what should be. */
  private async refusal(document: vscode.TextDocument, range: vscode.Range, request: PasteRequest, reason: string): Promise<Choice> {
    const asNew = { ...request, update: false };
    const makesTable = await askPaste(this.server, document, asNew).then(
      () => true,
      () => false,
    );
    const offer = async (): Promise<void> => {
      const { version } = document;
      const buttons = [...(makesTable ? ['Insert as a New Table'] : []), 'Insert as Text'];
      const chosen = await vscode.window.showErrorMessage(notice(`nothing was pasted: ${reason}`), ...buttons);
      if (chosen === undefined) return;
      if (document.version !== version) throw new Error('the file has changed meanwhile; paste again.');
      if (chosen !== 'Insert as Text') return applyPaste(this.server, document, asNew);
      const edit = new vscode.WorkspaceEdit();
      edit.replace(document.uri, range, request.text);
      await vscode.workspace.applyEdit(edit);
    };
    return {
      title: 'Read as a Table',
      kind: this.tableKind,
      insertText: '',
      prepare: () => {
        offer().catch((error: unknown) => vscode.window.showErrorMessage(notice(messageOf(error))));
        return Promise.resolve(undefined);
      },
    };
  }
}

/** VS Code has the widget's API from 1.97 on. Before that, there is only the command. */
export function offerTablesOnPaste(server: Server): vscode.Disposable[] {
  const [major = 0, minor = 0] = vscode.version.split('.').map(Number);
  if (major === 1 && minor < 97) return [];
  const paster = new TablePaster(server);
  const metadata = { providedPasteEditKinds: [paster.updateKind, paster.tableKind], pasteMimeTypes: ['text/plain'] };
  return [vscode.languages.registerDocumentPasteEditProvider(modelSelector, paster, metadata)];
}
