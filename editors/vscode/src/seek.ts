// The command "Seek a Goal", which the code action on a failing assertion and the panel's menu run too.

import * as vscode from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageclient/node';
import { modelCommand, notice } from './commands';
import { askCancellably } from './long-request';
import type { SliceError, Value } from './protocol';
import type { Server } from './server';
import { plainPosition } from './tables';

/** What a code action, the panel or a key binding may give. The user is asked for the rest. */
interface Given {
  textDocument?: { uri: string };
  goal?: string;
  vary?: string;
  /** A value of the panel, or one cell of it, in place of the one at the cursor. */
  target?: { name: string; labels: string[] };
}

interface Inputs {
  inputs: { input: string; value: string; elasticity?: number }[];
}

interface Answer {
  found: boolean;
  message: string;
  warning?: string;
  edit?: WorkspaceEdit;
  editError?: SliceError;
}

/** The server marks names with backticks, which a notification would show as they are. */
const plain = (message: string) => notice(message.replaceAll('`', ''));

class Seeking {
  constructor(
    private readonly server: Server,
    private readonly document: vscode.TextDocument,
  ) {}

  async run(given: Given, cursor: vscode.Position): Promise<void> {
    const start = given.goal === undefined ? await this.startFrom(given, cursor) : given;
    if (!start.goal) return;
    const vary = given.vary ?? start.vary ?? (await this.chooseInput(start.goal));
    if (vary) await this.seek({ goal: start.goal, vary, force: false });
  }

  /** An assertion is a goal, a param is the input, and any other value is to get a target. */
  private async startFrom({ target }: Given, cursor: vscode.Position): Promise<Given> {
    const place = target ? { name: target.name } : { position: plainPosition(cursor) };
    const value = (await this.server.ask<{ value: Value } | null>('graphcal/grid', this.document.uri, { ...place, rows: 0 }))?.value;
    const labels = target?.labels ?? [];
    const name = (value?.name ?? '') + labels.map((label) => `[${label}]`).join('');
    if (value?.kind === 'assert') return { goal: name };
    const vary = value?.kind === 'param' && value.shape.length === labels.length ? name : undefined;
    const now = value?.shape.length === 0 && value.state === 'known' ? value.text : '';
    const typed = value?.kind === 'node' ? `${name}=${now}` : '';
    const goal = await vscode.window.showInputBox({
      title: vary ? `Seek a goal by varying ${vary}` : 'Seek a goal',
      prompt: 'Type a value and its target, or the name of an assertion that should pass.',
      placeHolder: 'load=45 W',
      value: typed,
      valueSelection: [typed.length - (typed ? now.length : 0), typed.length],
    });
    return { goal, vary };
  }

  private async chooseInput(goal: string): Promise<string | undefined> {
    const answer = await askCancellably<Inputs>(this.server, 'Ranking the inputs', 'graphcal/seekInputs', this.document.uri, { goal });
    if (!answer) return undefined;
    const title = `Which input should change, for ${goal}?`;
    const items = answer.inputs.map(({ input, value, elasticity }) => ({
      label: input,
      description: elasticity === undefined ? value : `${value} · elasticity ${String(Number(elasticity.toPrecision(4)))}`,
    }));
    const other = { label: 'Another input…', alwaysShow: true };
    const chosen = await vscode.window.showQuickPick([...items, other], { title, placeHolder: 'The inputs with the strongest effect come first' });
    if (chosen !== other) return chosen?.label;
    return vscode.window.showInputBox({ title, prompt: 'Type the name of a param, or of one of its cells.', placeHolder: 'draw[Camera]' });
  }

  private async seek(question: { goal: string; vary: string; force: boolean }): Promise<void> {
    const { version, uri } = this.document;
    const answer = await askCancellably<Answer>(this.server, 'Seeking', 'graphcal/seek', uri, question);
    if (!answer) return;
    const { found, message, warning, edit, editError } = answer;
    const text = plain([message, warning, editError && `It was not written: ${editError.message}.`].filter(Boolean).join(' '));
    const buttons = edit ? ['Apply'] : editError?.identifier === 'Graphcal:Formula' ? ['Replace the Formula'] : [];
    const choice = await (found && !warning && !editError
      ? vscode.window.showInformationMessage(text, ...buttons)
      : vscode.window.showWarningMessage(text, ...buttons));
    if (choice) await (edit ? this.server.apply(edit, this.document, version) : this.seek({ ...question, force: true }));
  }
}

export function seekCommand(server: Server): vscode.Disposable {
  return modelCommand('seek', async (editor, argument) => {
    const given = (argument ?? {}) as Given;
    const document = given.textDocument ? await vscode.workspace.openTextDocument(vscode.Uri.parse(given.textDocument.uri)) : editor.document;
    await new Seeking(server, document).run(given, editor.selection.active);
  });
}
