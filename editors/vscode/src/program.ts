// Chooses the server's program, by trying whether it runs.

import { execFile, type ExecFileException } from 'node:child_process';
import { statSync } from 'node:fs';
import * as path from 'node:path';
import { promisify } from 'node:util';
import { filesFor, type Host, onPath, withExtension } from './program-path';

export interface Program {
  file: string;
  version: string;
  /** Why it is not the program that the user would expect. */
  warning?: string;
}

const name = 'graphcal-ls';
/** A virus scanner can hold up a program's first run. */
const patienceSeconds = 30;

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function reasonFor({ code, killed, signal, stderr, message }: ExecFileException): string {
  if (code === 'EACCES') return 'it has no permission to be executed';
  if (killed) return `it did not answer in ${String(patienceSeconds)} seconds`;
  // A shell that is handed another system's program quotes its bytes.
  const [words] = (stderr ?? '').replaceAll(/[^\P{C}\n]|\uFFFD/gu, '').trim().split('\n');
  if (words) return words;
  if (signal) return `it was stopped by ${signal}`;
  return typeof code === 'number' ? `it stopped with status ${String(code)}` : message;
}

/** A program that cannot run, for want of a library say, explains itself here but not over LSP. */
async function tryOut(file: string): Promise<Program | { reason: string }> {
  try {
    const { stdout } = await promisify(execFile)(file, ['--version'], { timeout: patienceSeconds * 1000, windowsHide: true });
    return stdout.trim() ? { file, version: stdout.trim() } : { reason: 'it prints no version' };
  } catch (error) {
    return { reason: reasonFor(error as ExecFileException) };
  }
}

async function bundledOrOnPath(extensionFolder: string, host: Host): Promise<Program> {
  const file = withExtension(path.join(extensionFolder, 'server', name), host).find(isFile);
  const bundled = file === undefined ? { reason: 'this package is for another system' } : await tryOut(file);
  if ('file' in bundled) return bundled;
  let problem = `The server inside the extension cannot run on this ${host.platform}-${process.arch} machine (${bundled.reason}).`;
  for (const other of new Set(onPath(name, host).filter(isFile))) {
    const program = await tryOut(other);
    if ('file' in program) return { ...program, warning: `${problem} Using ${other} from the PATH instead.` };
    problem += ` Neither can ${other} (${program.reason}).`;
  }
  throw new Error(`${problem} Install the package for this system, put ${name} on the PATH, or set graphcal.server.path.`);
}

/** The program that the setting names; without one, the program inside the extension, or else one on the PATH. */
export async function findProgram(setting: string, extensionFolder: string, host: Host, isTrusted: boolean): Promise<Program> {
  if (!setting) return bundledOrOnPath(extensionFolder, host);
  const { files, inWorkspace } = filesFor(setting, host);
  // VS Code ignores an untrusted folder's own setting, but the user's setting can point into that folder too.
  if (inWorkspace && !isTrusted) {
    const program = await bundledOrOnPath(extensionFolder, host);
    const warning = 'The setting graphcal.server.path names a program of this workspace, so it is ignored until you trust the workspace.';
    return { ...program, warning: [warning, program.warning].filter(Boolean).join(' ') };
  }
  const file = files.find(isFile);
  if (file === undefined) throw new Error(`The setting graphcal.server.path is "${setting}", but there is no such program.`);
  const program = await tryOut(file);
  if ('file' in program) return program;
  throw new Error(`The setting graphcal.server.path names ${file}, which cannot run (${program.reason}).`);
}
