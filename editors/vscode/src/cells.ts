import * as vscode from 'vscode';
import { isModel, Queue } from './commands';
import type { Range } from './protocol';
import type { Server } from './server';
import { editorRange, plainPosition } from './tables';

interface Table {
  cells: { range: Range; kind: 'value' | 'header' | 'label' }[];
  current?: number;
}

/** How far to look for the next cell, past comments and the headers of sections. */
const nearbyLines = 100;

/** Tab and Shift+Tab between a table's cells. The keys are bound only while the context `graphcal.inCell` holds. */
export class CellMotion implements vscode.Disposable {
  private readonly moves = new Queue();
  private latest = 0;
  private readonly subscription = vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorSelection(() => void this.updateContext()),
    vscode.window.onDidChangeActiveTextEditor(() => void this.updateContext()),
  );

  constructor(private readonly server: Server) {
    void this.updateContext();
  }

  dispose(): void {
    this.subscription.dispose();
  }

  /** The context lags a little behind the cursor, so a key binding names the command that its key has elsewhere. */
  move(editor: vscode.TextEditor, step: 1 | -1, fallback: unknown): Promise<void> {
    return this.moves.add(async () => {
      const { version } = editor.document;
      await vscode.commands.executeCommand('hideSuggestWidget');
      const table = await this.tableAt(editor, nearbyLines);
      if (editor.document.version !== version) return;
      if (table?.current === undefined) {
        if (typeof fallback === 'string') await vscode.commands.executeCommand(fallback);
        return;
      }
      const { cells, current } = table;
      const ahead = step > 0 ? cells.slice(current + 1) : cells.slice(0, current).reverse();
      const target = ahead.find(({ kind }) => kind === 'value' || cells[current]?.kind !== 'value');
      if (!target) return;
      const range = editorRange(target.range);
      editor.selection = new vscode.Selection(range.start, range.end);
      editor.revealRange(range);
    });
  }

  private async updateContext(): Promise<void> {
    const turn = ++this.latest;
    const editor = vscode.window.activeTextEditor;
    const table = editor && isModel(editor.document) ? await this.tableAt(editor, 0) : null;
    if (turn === this.latest) {
      await vscode.commands.executeCommand('setContext', 'graphcal.inCell', table?.current !== undefined);
    }
  }

  /** Null wherever Tab should indent: with several lines selected, or in a line's indentation. */
  private async tableAt({ document, selection }: vscode.TextEditor, lines: number): Promise<Table | null> {
    const { line, character } = selection.start;
    const text = document.lineAt(line);
    if (!selection.isSingleLine || text.isEmptyOrWhitespace) return null;
    if (character < Math.max(text.firstNonWhitespaceCharacterIndex, 1) && selection.isEmpty) return null;
    const range = {
      start: { line: Math.max(line - lines, 0), character: 0 },
      end: { line: line + lines, character: lines > 0 ? 0 : text.text.length },
    };
    const params = { position: plainPosition(selection.start), range };
    return this.server.ask<Table | null>('graphcal/tableAt', document.uri, params).catch(() => null);
  }
}
