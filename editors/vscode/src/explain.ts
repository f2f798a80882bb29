import * as vscode from 'vscode';
import { LSPErrorCodes, ResponseError } from 'vscode-languageclient/node';
import { modelCommand, modelSelector } from './commands';
import type { ValuesPanel } from './panel';
import type { Server } from './server';
import { plainPosition } from './tables';

const command = 'graphcal.explain';

/** What a code lens or a hover's link gives the command. Without one, it takes the cursor. */
interface Target {
  textDocument: { uri: string };
  name?: string;
  position?: { line: number; character: number };
}

/** A hover's link is a text of its own, so that nothing of the model is ever in trusted Markdown. */
function link(target: Target): vscode.MarkdownString {
  const escaped = encodeURIComponent(JSON.stringify([target])).replaceAll('(', '%28').replaceAll(')', '%29');
  const text = new vscode.MarkdownString(`[Explain](command:${command}?${escaped} "Show where this value comes from")`);
  text.isTrusted = { enabledCommands: [command] };
  return text;
}

/** The ways from the editor to the explanation in the panel. */
export class Explainer implements vscode.Disposable {
  /** It waits here until the panel's page for that document asks for it. */
  private wanted: Target | undefined;
  private underWay: vscode.CancellationTokenSource | undefined;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly panel: ValuesPanel,
  ) {
    this.subscription = vscode.Disposable.from(
      modelCommand('explain', (editor, argument) => this.explain(editor, argument as Partial<Target> | undefined)),
      vscode.commands.registerCommand('graphcal.takeExplainTarget', (uri: string) => this.take(uri)),
      vscode.commands.registerCommand('graphcal.askExplanation', (target: Target) => this.ask(target)),
      vscode.commands.registerCommand('graphcal.cancelExplanation', () => this.underWay?.cancel()),
      vscode.languages.registerHoverProvider(modelSelector, { provideHover: this.hover.bind(this) }),
    );
  }

  dispose(): void {
    this.subscription.dispose();
  }

  /** A context menu passes the document's address, which has no `textDocument`. */
  private explain(current: vscode.TextEditor, given: Partial<Target> | undefined): Promise<void> {
    const meant = given?.textDocument && vscode.Uri.parse(given.textDocument.uri).toString();
    const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === meant) ?? current;
    const position = given?.name === undefined ? (given?.position ?? plainPosition(editor.selection.active)) : undefined;
    this.wanted = { textDocument: { uri: editor.document.uri.toString() }, name: given?.name, position };
    this.panel.open(editor.document, {});
    return Promise.resolve();
  }

  private take(uri: string): Target | undefined {
    const { wanted } = this;
    if (wanted?.textDocument.uri !== uri) return undefined;
    this.wanted = undefined;
    return wanted;
  }

  /** Resolves to null if it is cancelled, or if an edit outdates it, after which the panel asks anew. */
  private async ask(target: Target): Promise<object | null> {
    const source = new vscode.CancellationTokenSource();
    this.underWay = source;
    try {
      return await this.server.ask<object>('graphcal/explain', vscode.Uri.parse(target.textDocument.uri), target, source.token);
    } catch (error) {
      const isOutdated = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
      if (isOutdated || source.token.isCancellationRequested) return null;
      throw error;
    } finally {
      source.dispose();
    }
  }

  private async hover({ uri }: vscode.TextDocument, at: vscode.Position): Promise<vscode.Hover | undefined> {
    if (!(await this.server.running())) return undefined;
    const position = plainPosition(at);
    const value = await this.server.ask<object | null>('graphcal/explainable', uri, { position });
    return value ? new vscode.Hover(link({ textDocument: { uri: uri.toString() }, position })) : undefined;
  }
}
