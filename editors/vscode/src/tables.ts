import * as vscode from 'vscode';
import type { Range } from './protocol';
import type { Server } from './server';

export function plainPosition({ line, character }: Range['start']): Range['start'] {
  return { line, character };
}

export function editorRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

// The editor's own command for a code action does nothing if the light bulb happens to refresh meanwhile.
export async function alignTable({ document, selection }: vscode.TextEditor): Promise<void> {
  const { version } = document;
  const [action] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    'vscode.executeCodeActionProvider',
    document.uri,
    selection,
    'refactor.rewrite.alignTable',
    1,
  );
  if (!action?.edit) vscode.window.setStatusBarMessage('There is no table here that needs aligning', 3000);
  else if (document.version === version) await vscode.workspace.applyEdit(action.edit);
}

export async function pasteTable(server: Server, editor: vscode.TextEditor): Promise<void> {
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === '') throw new Error('the clipboard is empty. Copy some cells, with their headers, first.');
  await server.edit('graphcal/pasteTable', editor.document, { position: plainPosition(editor.selection.active), text });
}

export async function copyValue(server: Server, uri: vscode.Uri, at: Range['start'], format: 'tsv' | 'csv'): Promise<void> {
  const { text } = await server.ask<{ text: string }>('graphcal/copyValue', uri, { position: plainPosition(at), format });
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage('Copied, to paste into a spreadsheet', 3000);
}
