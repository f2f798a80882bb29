import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { CloseAction, ErrorAction, LanguageClient, State, type WorkspaceEdit } from 'vscode-languageclient/node';
import { messageOf, modelSelector, notice } from './commands';
import { HintView } from './hints';
import type { Slice } from './protocol';
import { findProgram, type Program } from './program';
import { StatusFeature } from './status';

const mostRestartsInAMinute = 3;

function settings(hints: HintView): object {
  const section = vscode.workspace.getConfiguration('graphcal');
  return {
    edition: section.get('edition'),
    significantDigits: section.get('significantDigits'),
    inlayHints: hints.settings,
  };
}

/** This comes from the user alone, whereas a file in the workspace can change the settings. */
function trust(): object {
  return { workspaceTrusted: vscode.workspace.isTrusted };
}

function pathSetting(): string {
  return (vscode.workspace.getConfiguration('graphcal').get<string | null>('server.path') ?? '').trim();
}

function openPathSetting(): Thenable<unknown> {
  return vscode.commands.executeCommand('workbench.action.openSettings', 'graphcal.server.path');
}

function chooseProgram(extensionFolder: string): Promise<Program> {
  const folders = (vscode.workspace.workspaceFolders ?? []).flatMap(({ name, uri }) => (uri.scheme === 'file' ? { name, path: uri.fsPath } : []));
  const host = { platform: process.platform, home: homedir(), searchPath: process.env.PATH ?? '', folders };
  return findProgram(pathSetting(), extensionFolder, host, vscode.workspace.isTrusted);
}

/** Keeps one language server running, and says why when it cannot. */
export class Server {
  readonly log = vscode.window.createOutputChannel('Graphcal');
  private readonly status = vscode.languages.createLanguageStatusItem('graphcal.server', { language: 'graphcal' });
  private readonly refreshed = new vscode.EventEmitter<void>();
  /** Values may have changed without an edit, or the server has started or stopped. */
  readonly onDidRefresh = this.refreshed.event;
  private readonly hints = new HintView(() => this.sendSettings());
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, so that two restarts never leave two servers. */
  private turn = Promise.resolve();

  constructor(private readonly extensionFolder: string) {
    this.status.name = 'Graphcal server';
    this.status.command = { title: 'Restart', command: 'graphcal-ls.restartServer' };
  }

  restart(): Promise<void> {
    this.turn = this.turn.then(async () => {
      await this.stop();
      await this.start().catch((error: unknown) => {
        void this.report(messageOf(error));
      });
    });
    return this.turn;
  }

  /** The client, once any restart is over; undefined if the server does not run. */
  async running(): Promise<LanguageClient | undefined> {
    await this.turn;
    return this.client?.state === State.Running ? this.client : undefined;
  }

  /** One of the server's own requests about a document. */
  async ask<Result>(method: string, uri: vscode.Uri, params: object, token?: vscode.CancellationToken): Promise<Result> {
    const client = await this.required();
    const whole = { ...params, textDocument: { uri: client.code2ProtocolConverter.asUri(uri) } };
    // An absent token would be sent as a second parameter.
    return token ? client.sendRequest(method, whole, token) : client.sendRequest(method, whole);
  }

  /** Asks for an edit, and applies it. */
  async edit(method: string, document: vscode.TextDocument, params: object): Promise<void> {
    const { version } = document;
    const { edit, editError, error } = await this.ask<Partial<Slice>>(method, document.uri, params);
    if (!edit) throw new Error((error ?? editError)?.message ?? 'there is nothing to change.');
    await this.apply(edit, document, version);
  }

  /** Applies an edit that was made for one version of a document, as one step of undo. */
  async apply(edit: WorkspaceEdit, document: vscode.TextDocument, version: number): Promise<void> {
    const converted = await (await this.required()).protocol2CodeConverter.asWorkspaceEdit(edit);
    if (document.isClosed || document.version !== version || !(await vscode.workspace.applyEdit(converted))) {
      throw new Error('the edit was not made, because the file has changed in the meantime or is read-only.');
    }
  }

  async sendSettings(): Promise<void> {
    const client = await this.running();
    await client?.sendNotification('workspace/didChangeConfiguration', { settings: { graphcal: settings(this.hints) } });
  }

  /** Trust lets plugins run, and may let the setting choose another program. */
  async grantTrust(): Promise<void> {
    if (pathSetting()) return this.restart();
    const client = await this.running();
    await client?.sendNotification('graphcal/didChangeTrust', trust());
  }

  async dispose(): Promise<void> {
    await this.turn;
    await this.stop();
    this.status.dispose();
    this.refreshed.dispose();
    this.log.dispose();
  }

  private async required(): Promise<LanguageClient> {
    const client = await this.running();
    if (!client) throw new Error('the server is not running. Run "Graphcal: Restart Server".');
    return client;
  }

  private async start(): Promise<void> {
    const { file: command, version, warning } = await chooseProgram(this.extensionFolder);
    if (warning) void this.warn(warning);
    this.log.appendLine(`Starting ${command}`);

    let crashes: number[] = [];
    this.client = new LanguageClient(
      'graphcal',
      'Graphcal',
      { command, args: ['lsp'] },
      {
        documentSelector: modelSelector,
        initializationOptions: () => ({ ...settings(this.hints), ...trust() }),
        middleware: { provideInlayHints: this.hints.provideInlayHints },
        outputChannel: this.log,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            crashes = [...crashes.filter((time) => Date.now() - time < 60_000), Date.now()];
            if (crashes.length <= mostRestartsInAMinute) return { action: CloseAction.Restart, handled: true };
            void this.report('The server keeps stopping unexpectedly.');
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
      },
    );
    this.client.registerFeature(new StatusFeature(this.client));
    this.client.onRequest('graphcal/refresh', () => {
      this.refreshed.fire();
    });
    this.client.onDidChangeState(({ newState }) => {
      // After a crash, the client reports that it runs before it has opened the documents again.
      const ready = newState === State.Running ? this.client?.start() : undefined;
      void Promise.allSettled([ready]).then(() => {
        this.refreshed.fire();
      });
    });
    await this.client.start();
    this.showStatus(version, vscode.LanguageStatusSeverity.Information);
  }

  private async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    if (client?.state !== State.Running) return;
    await client.dispose().catch((error: unknown) => {
      this.log.appendLine(`The server did not stop cleanly: ${String(error)}`);
    });
  }

  private showStatus(text: string, severity: vscode.LanguageStatusSeverity): void {
    this.status.text = text;
    this.status.severity = severity;
  }

  private async warn(warning: string): Promise<void> {
    this.log.appendLine(warning);
    if (await vscode.window.showWarningMessage(notice(warning), 'Open Settings')) await openPathSetting();
  }

  private async report(problem: string): Promise<void> {
    this.log.appendLine(problem);
    this.showStatus('graphcal-ls is not running', vscode.LanguageStatusSeverity.Error);
    const choice = await vscode.window.showErrorMessage(notice(problem), 'Restart', 'Open Settings', 'Show Log');
    if (choice === 'Restart') await this.restart();
    if (choice === 'Show Log') this.log.show();
    if (choice === 'Open Settings') await openPathSetting();
  }
}
