import * as path from 'node:path';
import * as vscode from 'vscode';
import { messageOf, modelEditor, Queue } from './commands';
import type { Call, FromPanel, Grid, ToPanel } from './protocol';
import type { Server } from './server';
import { copyValue, editorRange, plainPosition } from './tables';

const viewType = 'graphcal.values';

/** Nothing of a model is ever put into this page as markup, and it can load only the extension's own two files. */
function page(webview: vscode.Webview, folder: vscode.Uri): string {
  const address = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const own = webview.cspSource;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; script-src ${own}; style-src ${own}; base-uri 'none'; form-action 'none'">
<link rel="stylesheet" href="${address('panel.css')}">
<title>Values</title>
</head>
<body><script src="${address('panel.js')}"></script></body>
</html>`;
}

/** Shows a document where it is already, and never over the panel. */
function showSource(document: vscode.TextDocument, options: vscode.TextDocumentShowOptions, panel?: vscode.WebviewPanel) {
  const visible = vscode.window.visibleTextEditors.find((editor) => editor.document === document) ?? modelEditor();
  const other = vscode.window.tabGroups.all.find((group) => group.viewColumn !== panel?.viewColumn);
  const viewColumn = visible?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.Beside;
  return vscode.window.showTextDocument(document, { ...options, viewColumn });
}

/** The values panel's end in the extension. There is one, which follows the model being edited. */
export class ValuesPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  /** The value to open with, while the page loads. */
  private wanted: string | undefined;
  /** Each edit is worked out on the text that the last one left. */
  private readonly edits = new Queue();
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {
    this.subscription = vscode.Disposable.from(
      server.onDidRefresh(() => void this.refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) void this.refresh();
      }),
      // Its unsaved changes are gone.
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) void this.refresh();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.followEditor();
      }),
      // A restored panel may be there before any editor is.
      vscode.window.onDidChangeVisibleTextEditors(() => {
        if (!this.document) this.announce();
      }),
      // Saving an untitled file, or choosing a language, opens a document.
      vscode.workspace.onDidOpenTextDocument(() => {
        this.followEditor();
      }),
      vscode.window.registerWebviewPanelSerializer(viewType, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return Promise.resolve();
        },
      }),
    );
  }

  dispose(): void {
    this.subscription.dispose();
  }

  /** Opens the panel on the value at the cursor. If it is open already, it takes the focus. */
  async show({ document, selection }: vscode.TextEditor): Promise<void> {
    const params = { position: plainPosition(selection.active), rows: 0 };
    const grid = await this.server.ask<Grid | null>('graphcal/grid', document.uri, params);
    this.wanted = grid && grid.axes.length > 0 ? grid.value?.name : undefined;
    this.document = document;
    if (this.panel) {
      this.panel.reveal();
      this.announce();
    } else {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.adopt(vscode.window.createWebviewPanel(viewType, 'Values', place, { retainContextWhenHidden: true }));
    }
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const folder = vscode.Uri.joinPath(this.extension, 'out');
    this.panel?.dispose();
    this.panel = panel;
    panel.onDidDispose(() => {
      if (this.panel === panel) this.panel = undefined;
    });
    panel.onDidChangeViewState(() => void this.refresh());
    panel.webview.onDidReceiveMessage((message: FromPanel) => {
      if (message.method === 'ready') this.announce();
      else void this.answer(message);
    });
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    panel.webview.html = page(panel.webview, folder);
  }

  private followEditor(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== 'graphcal' || !['file', 'untitled'].includes(document.uri.scheme)) return;
    if (document === this.document) return;
    this.document = document;
    this.announce();
  }

  private announce(): void {
    this.document ??= modelEditor()?.document;
    if (!this.panel || !this.document) return;
    this.panel.title = `Values: ${path.basename(this.document.fileName)}`;
    this.post({ kind: 'document', uri: this.document.uri.toString(), name: this.wanted });
    this.wanted = undefined;
  }

  private async refresh(): Promise<void> {
    if (this.panel?.visible) this.post({ kind: 'changed', running: (await this.server.running()) !== undefined });
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }

  private async answer(call: Call): Promise<void> {
    try {
      this.post({ kind: 'reply', id: call.id, result: await this.perform(call) });
    } catch (error) {
      this.post({ kind: 'reply', id: call.id, error: messageOf(error) });
    }
  }

  private async perform({ uri, method, params }: Call): Promise<unknown> {
    const model = vscode.Uri.parse(uri);
    switch (method) {
      case 'values':
      case 'grid':
      case 'plots':
      case 'slice':
        return this.server.ask(`graphcal/${method}`, model, params);
      case 'request':
        return this.server.ask(params.method, model, params.params);
      case 'command':
        return vscode.commands.executeCommand(`graphcal.${params.name}`, params.argument);
      case 'editCell':
      case 'store':
        return this.edits.add(async () => {
          const request = method === 'store' ? 'graphcal/slice' : 'graphcal/editCell';
          await this.server.edit(request, await vscode.workspace.openTextDocument(model), params);
        });
      case 'undo':
      case 'redo':
        return this.edits.add(async () => {
          // The command acts on whatever has the focus.
          await showSource(await vscode.workspace.openTextDocument(model), {}, this.panel);
          await vscode.commands.executeCommand(method);
          this.panel?.reveal();
        });
      case 'copy':
        return copyValue(this.server, vscode.Uri.parse(params.uri), params.range.start, 'tsv');
      case 'reveal': {
        const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(params.uri));
        await showSource(document, { selection: editorRange(params.range), preserveFocus: !params.focus }, this.panel);
        return undefined;
      }
    }
  }
}
