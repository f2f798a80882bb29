// The panel's way to the extension, and through that to the server.

import type { Calls, Location, ToPanel } from '../src/protocol';
import { isSameFile } from './uri';

declare function acquireVsCodeApi(): { postMessage(message: object): void };

const extension = acquireVsCodeApi();
const awaited = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
let lastId = 0;
const followWhatIf: (keyof Calls)[] = ['values', 'sheet', 'statistics', 'copyCells', 'plots'];

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function connect(listener: (message: Exclude<ToPanel, { kind: 'reply' }>) => void): void {
  window.addEventListener('message', ({ data: message }: MessageEvent<ToPanel>) => {
    if (message.kind !== 'reply') {
      listener(message);
      return;
    }
    if (message.error === undefined) awaited.get(message.id)?.resolve(message.result);
    else awaited.get(message.id)?.reject(new Error(message.error));
    awaited.delete(message.id);
  });
  extension.postMessage({ method: 'ready' });
}

/** One document. */
export class Model {
  /** Statements that store into params. While they are set, values are those that follow from them. */
  whatIf: string | undefined;

  constructor(
    readonly uri: string,
    /** Shows why something failed, or with an empty text takes that away. */
    readonly report: (problem: string) => void,
  ) {}

  /** The panel follows the editor, so only the deliberate step of `focus` goes to another file. */
  reveal(location: Location, focus: boolean): void {
    if (focus || isSameFile(location.uri, this.uri)) void this.act('reveal', { ...location, focus });
  }

  ask<Method extends keyof Calls>(method: Method, params: Parameters<Calls[Method]>[0]): Promise<ReturnType<Calls[Method]>> {
    return new Promise((resolve, reject) => {
      awaited.set(++lastId, { resolve, reject });
      const tried = followWhatIf.includes(method) ? { whatIf: this.whatIf } : {};
      extension.postMessage({ id: lastId, uri: this.uri, method, params: { ...tried, ...params } });
    });
  }

  request<Result>(method: `graphcal/${string}`, params: object = {}): Promise<Result> {
    return this.ask('request', { method, params }) as Promise<Result>;
  }

  /** For what the user asks to be done. Resolves to whether it was. */
  act<Method extends keyof Calls>(method: Method, params: Parameters<Calls[Method]>[0]): Promise<boolean> {
    this.report('');
    return this.ask(method, params).then(
      () => true,
      (error: unknown) => {
        this.report(messageOf(error));
        return false;
      },
    );
  }
}

/**
 * Makes a function that starts `load`, or has it run once more after the run that is under way. However fast the
 * user types or scrolls, one request is out at a time. A failed load leaves what is shown.
 */
export function coalesced(load: () => Promise<void>): () => void {
  let state: 'idle' | 'running' | 'outdated' = 'idle';
  const start = (): void => {
    if (state !== 'idle') {
      state = 'outdated';
      return;
    }
    state = 'running';
    void load()
      .catch(console.warn)
      .then(() => {
        const again = state === 'outdated';
        state = 'idle';
        if (again) start();
      });
  };
  return start;
}
