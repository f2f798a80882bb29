import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Server } from './server';

const noticeableMilliseconds = 400;

/** Asks the server, with a button to cancel once that takes long. Resolves to undefined if the user does. */
export async function askCancellably<Result>(
  server: Server,
  title: string,
  method: string,
  uri: vscode.Uri,
  params: object,
): Promise<Result | undefined> {
  const source = new vscode.CancellationTokenSource();
  const answer = server.ask<Result>(method, uri, params, source.token);
  const settled = Promise.allSettled([answer]);
  try {
    if ((await Promise.race([settled, sleep(noticeableMilliseconds)])) === undefined) {
      await vscode.window.withProgress({ location: vscode.ProgressLocation.Notification, title, cancellable: true }, (_, button) => {
        button.onCancellationRequested(() => {
          source.cancel();
        });
        return settled;
      });
    }
    return source.token.isCancellationRequested ? undefined : await answer;
  } finally {
    source.dispose();
  }
}
