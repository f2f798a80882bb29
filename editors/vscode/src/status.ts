import * as vscode from 'vscode';
import type { ClientCapabilities, FeatureState, LanguageClient, StaticFeature } from 'vscode-languageclient/node';
import { modelEditor } from './commands';

interface Status {
  uri: string;
  edition: string;
  /** Absent if an older server is in use. */
  release?: string;
  reason: string;
  excluded?: boolean;
  failingAssertions: number;
}

/** Shows the active file's release and failing assertions in the status bar, for as long as one client runs. */
export class StatusFeature implements StaticFeature {
  private readonly statuses = new Map<string, Status>();
  private subscriptions: { dispose(): unknown }[] = [];

  constructor(private readonly client: LanguageClient) {}

  fillClientCapabilities(capabilities: ClientCapabilities): void {
    capabilities.experimental = { graphcalStatus: true, graphcalRefresh: true, graphcalSeek: true };
  }

  initialize(): void {
    const item = vscode.window.createStatusBarItem('graphcal.edition', vscode.StatusBarAlignment.Right, 100);
    item.name = 'Graphcal edition';
    this.subscriptions = [
      item,
      this.client.onNotification('graphcal/status', (status: Status) => {
        this.statuses.set(vscode.Uri.parse(status.uri).toString(), status);
        this.show(item);
      }),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.show(item);
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.show(item);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.statuses.delete(document.uri.toString());
        this.show(item);
      }),
    ];
  }

  getState(): FeatureState {
    return { kind: 'static' };
  }

  clear(): void {
    for (const subscription of this.subscriptions.splice(0)) subscription.dispose();
    this.statuses.clear();
  }

  private show(item: vscode.StatusBarItem): void {
    const status = this.statuses.get((vscode.window.activeTextEditor ?? modelEditor())?.document.uri.toString() ?? '');
    void vscode.commands.executeCommand('setContext', 'graphcal.hasFailing', (status?.failingAssertions ?? 0) > 0);
    if (status === undefined) {
      item.hide();
      return;
    }
    const failing = status.failingAssertions > 0 ? `, ${String(status.failingAssertions)} failing` : '';
    const name = status.edition === 'current' ? (status.release ?? status.edition) : status.edition;
    item.text = name + (status.excluded ? ', excluded' : '') + failing;
    item.backgroundColor = failing ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
    item.command = failing
      ? { title: 'Show the failing assertions', command: 'graphcal.showFailing' }
      : { title: 'Choose the release', command: 'workbench.action.openSettings', arguments: ['graphcal.edition'] };
    item.tooltip =
      (failing ? 'Click to see the assertions that fail. ' : '') +
      `The ${status.edition} edition of Graphcal (${status.release ?? '?'}) is used, since ${status.reason}.` +
      (status.excluded ? ' graphcal-ls.toml excludes this file, so it is neither checked nor formatted.' : '');
    item.show();
  }
}
