// Which files the setting `graphcal.server.path` can mean. Nothing here touches the machine, so any system can be tested.

import * as paths from 'node:path';

export interface Host {
  platform: NodeJS.Platform;
  home: string;
  /** The value of the environment variable PATH. */
  searchPath: string;
  /** The workspace's folders that are on disk. */
  folders: { name: string; path: string }[];
}

const pathsOf = (host: Host) => (host.platform === 'win32' ? paths.win32 : paths.posix);

/** Windows's "Copy as path" adds quotes, and its PATH may have them too. */
const unquoted = (text: string) => text.replace(/^"(.*)"$/, '$1');

/** On Windows, a program may be named without its `.exe`. */
export function withExtension(file: string, host: Host): string[] {
  return host.platform === 'win32' && !/\.exe$/i.test(file) ? [`${file}.exe`, file] : [file];
}

/** Relative folders are left out, since they would let the open folder choose the program. */
export function onPath(name: string, host: Host): string[] {
  const path = pathsOf(host);
  const folders = host.searchPath.split(path.delimiter).map(unquoted);
  return folders.filter((folder) => path.isAbsolute(folder)).flatMap((folder) => withExtension(path.join(folder, name), host));
}

function valueOf(variable: string, host: Host): string {
  if (variable === 'userHome') return host.home;
  const match = /^workspaceFolder(?::(.+))?$/.exec(variable);
  const problem = `The setting graphcal.server.path has \${${variable}}`;
  if (!match) throw new Error(`${problem}, but only \${workspaceFolder} and \${userHome} can be used there.`);
  const [, name] = match;
  const folder = host.folders.find((each) => name === undefined || each.name === name);
  if (!folder) throw new Error(`${problem}, but ${name === undefined ? 'no folder' : 'no folder of that name'} is open.`);
  return folder.path;
}

/** The files to try, in order, and whether they depend on the folder that is open. */
export function filesFor(setting: string, host: Host): { files: string[]; inWorkspace: boolean } {
  const path = pathsOf(host);
  const tilde = host.platform === 'win32' ? /^~(?=[/\\])/ : /^~(?=\/)/;
  const file = unquoted(setting)
    .replace(tilde, '${userHome}')
    .replaceAll(/\$\{([^}]*)\}/g, (_, variable: string) => valueOf(variable, host));
  if (path.basename(file) === file) return { files: onPath(file, host), inWorkspace: false };
  const [first] = host.folders;
  return {
    files: withExtension(path.resolve(first?.path ?? host.home, file), host),
    inWorkspace: setting.includes('${workspaceFolder') || (first !== undefined && !path.isAbsolute(file)),
  };
}
