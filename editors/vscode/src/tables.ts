import * as vscode from 'vscode';
import { messageOf, notice } from './commands';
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

/** The answer to `graphcal/pasteTable`. */
export interface Paste {
  edit: object;
  message: string;
  warning: boolean;
  update?: { slots: string[]; changed: number; formulas: number; newRows: string[] };
}

/** What a paste was asked with, so that it can be asked again. */
export interface PasteRequest {
  position: Range['start'];
  text: string;
  update: boolean;
  addRows?: boolean;
  overwriteFormulas?: boolean;
}

export function askPaste(server: Server, document: vscode.TextDocument, request: PasteRequest): Promise<Paste> {
  return server.ask<Paste>('graphcal/pasteTable', document.uri, { ...request, quiet: true });
}

/** What an update leaves undone until the user agrees, by the title of its button. */
function followUps({ update }: Paste): Map<string, Partial<PasteRequest>> {
  const choices = new Map<string, Partial<PasteRequest>>();
  if (!update) return choices;
  const { newRows, formulas } = update;
  if (newRows.length > 0) choices.set(newRows.length === 1 ? 'Add the Row' : 'Add the Rows', { addRows: true });
  if (formulas > 0) choices.set(formulas === 1 ? 'Overwrite the Formula' : 'Overwrite the Formulas', { overwriteFormulas: true });
  if (choices.size === 2) choices.set('Both', { addRows: true, overwriteFormulas: true });
  return choices;
}

/** Tells the user what a paste did, and offers what it left. */
export async function reportPaste(server: Server, document: vscode.TextDocument, request: PasteRequest, paste: Paste): Promise<void> {
  if (paste.message === '') return;
  // Adding a row may lengthen an index above the table, after which the position means another place.
  const choices = request.addRows ? new Map<string, Partial<PasteRequest>>() : followUps(paste);
  const { lineCount } = document;
  const show = paste.warning ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
  // Without a button, a notification shows only its first line.
  const chosen = await show(notice(paste.message), ...(choices.size > 0 ? choices.keys() : ['OK']));
  if (chosen === undefined || !choices.has(chosen)) return;
  try {
    if (document.lineCount !== lineCount) throw new Error('the table may have moved; paste into it again.');
    await applyPaste(server, document, { ...request, ...choices.get(chosen) });
  } catch (error) {
    void vscode.window.showErrorMessage(notice(messageOf(error)));
  }
}

export async function applyPaste(server: Server, document: vscode.TextDocument, request: PasteRequest): Promise<void> {
  const { version } = document;
  const paste = await askPaste(server, document, request);
  await server.apply(paste.edit, document, version);
  void reportPaste(server, document, request, paste);
}

/** Updates the table at a position, or makes a new one if there is none. */
export function updateTable(server: Server, document: vscode.TextDocument, at: Range['start'], text: string): Promise<void> {
  return applyPaste(server, document, { position: plainPosition(at), text, update: true });
}

export async function pasteTable(server: Server, editor: vscode.TextEditor): Promise<void> {
  const text = await vscode.env.clipboard.readText();
  if (text.trim() === '') throw new Error('the clipboard is empty. Copy some cells, with their headers, first.');
  await updateTable(server, editor.document, editor.selection.active, text);
}

/** In a multi-declaration, it copies all the slots. */
export async function copyValue(server: Server, uri: vscode.Uri, at: Range['start'], format: 'tsv' | 'csv'): Promise<void> {
  const params = { position: plainPosition(at), format, whole: true };
  const { text } = await server.ask<{ text: string }>('graphcal/copyValue', uri, params);
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage('Copied. You can now paste it into a spreadsheet.', 3000);
}
