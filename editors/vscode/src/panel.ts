import * as path from 'node:path';
import * as vscode from 'vscode';
import { isModel, messageOf, modelEditor } from './commands';
import { PanelCalls } from './panel-calls';
import type { Call, FromPanel, Sheet, ToPanel } from './protocol';
import type { Server } from './server';
import { plainPosition } from './tables';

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

/** The values panel's end in the extension. There is one, which follows the model being edited. */
export class ValuesPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  /** The value to open with, and what else the page is to be told once it has loaded. */
  private wanted: { name?: string; then?: ToPanel } = {};
  private readonly calls: PanelCalls;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
    state: vscode.Memento,
  ) {
    this.calls = new PanelCalls(server, state);
    this.subscription = vscode.Disposable.from(
      server.onDidRefresh(() => void this.refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) void this.refresh();
      }),
      // An edit or an undo moves the cursor too, but has no kind.
      vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections: [selection], kind }) => {
        if (textEditor.document !== this.document || kind === undefined || !this.panel?.visible || this.panel.active) return;
        if (!selection || this.calls.revealed?.isEqual(selection)) return;
        this.post({ kind: 'cursor', position: plainPosition(selection.active) });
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
    const position = plainPosition(selection.active);
    const sheet = await this.server.ask<Sheet | null>('graphcal/sheet', document.uri, { position, area: { rows: 0 } });
    const name = sheet && sheet.axes.length > 0 ? sheet.name : undefined;
    this.open(document, { name, then: sheet?.cursor && { kind: 'cursor', position, isAsked: true } });
  }

  showFailing({ document }: vscode.TextEditor): void {
    this.open(document, { then: { kind: 'failing' } });
  }

  open(document: vscode.TextDocument, wanted: typeof this.wanted): void {
    this.wanted = wanted;
    this.document = document;
    if (this.panel) {
      this.panel.reveal();
      this.announce();
    } else {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: wanted.then?.kind !== 'failing' };
      this.adopt(vscode.window.createWebviewPanel(viewType, 'Values', place, { retainContextWhenHidden: true }));
    }
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const folder = vscode.Uri.joinPath(this.extension, 'out');
    this.panel?.dispose();
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.extension, 'media', 'file-icon.svg');
    panel.onDidDispose(() => {
      if (this.panel === panel) this.panel = undefined;
    });
    panel.onDidChangeViewState(() => void this.refresh());
    panel.webview.onDidReceiveMessage((message: FromPanel) => {
      if (message.method === 'ready') this.announce();
      else void this.answer(message, panel);
    });
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
    panel.webview.html = page(panel.webview, folder);
  }

  private followEditor(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !isModel(document) || document === this.document) return;
    this.document = document;
    this.announce();
  }

  private announce(): void {
    this.document ??= modelEditor()?.document;
    if (!this.panel || !this.document) return;
    this.panel.title = `Values: ${path.basename(this.document.fileName)}`;
    const uri = this.document.uri.toString();
    const { name, then } = this.wanted;
    this.wanted = {};
    this.post({ kind: 'document', uri, options: this.calls.optionsFor(uri), name });
    if (then) this.post(then);
  }

  private async refresh(): Promise<void> {
    if (this.panel?.visible) this.post({ kind: 'changed', running: (await this.server.running()) !== undefined });
  }

  private post(message: ToPanel): void {
    void this.panel?.webview.postMessage(message);
  }

  private async answer(call: Call, panel: vscode.WebviewPanel): Promise<void> {
    try {
      this.post({ kind: 'reply', id: call.id, result: await this.calls.perform(call, panel) });
    } catch (error) {
      this.post({ kind: 'reply', id: call.id, error: messageOf(error) });
    }
  }
}
