import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import * as vscode from 'vscode';
import { CloseAction, ErrorAction, LanguageClient, State } from 'vscode-languageclient/node';
import { findProgram } from './program';
import { StatusFeature } from './status';

const mostRestartsInAMinute = 3;

function edition(): string {
  return vscode.workspace.getConfiguration('graphcal').get('edition', 'auto');
}

/** Keeps one language server running, and says why when it cannot. */
export class Server {
  readonly log = vscode.window.createOutputChannel('Graphcal');
  private readonly status = vscode.languages.createLanguageStatusItem('graphcal.server', { language: 'graphcal' });
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, so that two restarts never leave two servers. */
  private turn = Promise.resolve();

  constructor(private readonly extensionFolder: string) {
    this.status.name = 'Graphcal server';
    this.status.command = { title: 'Restart', command: 'graphcal.restartServer' };
  }

  restart(): Promise<void> {
    this.turn = this.turn.then(async () => {
      await this.stop();
      await this.start().catch((error: unknown) => {
        void this.report(error instanceof Error ? error.message : String(error));
      });
    });
    return this.turn;
  }

  /** The client, once any restart is over; undefined if the server does not run. */
  async running(): Promise<LanguageClient | undefined> {
    await this.turn;
    return this.client?.state === State.Running ? this.client : undefined;
  }

  async sendEdition(): Promise<void> {
    const client = await this.running();
    const settings = { graphcal: { edition: edition() } };
    await client?.sendNotification('workspace/didChangeConfiguration', { settings });
  }

  async dispose(): Promise<void> {
    await this.turn;
    await this.stop();
    this.status.dispose();
    this.log.dispose();
  }

  private async start(): Promise<void> {
    const command = findProgram(this.extensionFolder);
    // A program that cannot run, for want of a library say, explains itself here but not over LSP.
    const { stdout: version } = await promisify(execFile)(command, ['--version'], { timeout: 10_000 });
    this.log.appendLine(`Starting ${command}`);

    let crashes: number[] = [];
    this.client = new LanguageClient(
      'graphcal',
      'Graphcal',
      { command, args: ['lsp'] },
      {
        documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'graphcal' })),
        initializationOptions: () => ({ edition: edition() }),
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
    await this.client.start();
    this.showStatus(version.trim(), vscode.LanguageStatusSeverity.Information);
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

  private async report(problem: string): Promise<void> {
    this.log.appendLine(problem);
    this.showStatus('graphcal-ls is not running', vscode.LanguageStatusSeverity.Error);
    // A notification turns `[text](target)` into a link, and the problem may quote a setting.
    const message = `Graphcal: ${problem.replaceAll('](', '] (')}`;
    const choice = await vscode.window.showErrorMessage(message, 'Restart', 'Open Settings', 'Show Log');
    if (choice === 'Restart') await this.restart();
    if (choice === 'Show Log') this.log.show();
    if (choice === 'Open Settings') {
      await vscode.commands.executeCommand('workbench.action.openSettings', 'graphcal.server.path');
    }
  }
}
