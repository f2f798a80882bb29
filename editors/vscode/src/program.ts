import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';

const programName = process.platform === 'win32' ? 'graphcal-ls.exe' : 'graphcal-ls';

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, name));
}

function candidatesFor(setting: string): string[] {
  if (path.basename(setting) === setting) return onPath(setting);
  if (setting.startsWith('~/')) return [path.join(homedir(), setting.slice(1))];
  return [path.resolve(vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(), setting)];
}

/** The program that the setting names; otherwise the one inside the extension, or on the PATH. */
export function findProgram(extensionFolder: string): string {
  const setting = vscode.workspace.getConfiguration('graphcal').get('server.path', '').trim();
  const bundled = path.join(extensionFolder, 'server', programName);
  const found = (setting ? candidatesFor(setting) : [bundled, ...onPath(programName)]).find(isProgram);
  if (found !== undefined) return found;
  throw new Error(
    setting
      ? `The setting graphcal.server.path is "${setting}", but there is no such program.`
      : 'graphcal-ls is neither inside the extension nor on the PATH. Set graphcal.server.path.',
  );
}
