// Beside another extension for Graphcal. The mock has the published one's id, language, setting and command.

import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { createVSIX } from '@vscode/vsce';
import { code, notification, shows } from './session.mjs';
import { checkout, eventually } from './workbench.mjs';

const report = path.join(code.scratch, 'mock-report');

const manifest = {
  publisher: 'Graphcal',
  name: 'graphcal',
  version: '0.0.1',
  engines: { vscode: '^1.91.0' },
  main: 'mock.js',
  files: ['mock.js'],
  activationEvents: ['*'],
  contributes: {
    languages: [{ id: 'graphcal', extensions: ['.gcl'] }],
    commands: [
      { command: 'graphcal.restartServer', title: 'Restart the Mock' },
      { command: 'mock.openVirtual', title: 'Open a Virtual Model' },
    ],
    configuration: { properties: { 'graphcal.lsp.enabled': { type: 'boolean', default: true } } },
  },
};

const source = `
const { commands, extensions, Uri, window, workspace } = require('vscode');
const say = (text) => require('fs').writeFileSync(${JSON.stringify(report)}, text);
exports.activate = () => {
  commands.registerCommand('graphcal.restartServer', () => say('restarted'));
  say(extensions.getExtension('graphcal-ls.graphcal-ls').isActive ? 'second' : 'first');
  workspace.registerTextDocumentContentProvider('mock', { provideTextDocumentContent: () => 'node far: Int = 6 * 7;' });
  commands.registerCommand('mock.openVirtual', () => window.showTextDocument(Uri.parse('mock:/far.gcl')));
};`;

const mockSays = (text) => eventually(() => assert.equal(readFileSync(report, 'utf8'), text));

test('alone, the released id of Restart Server works in a key binding', async () => {
  await code.command('View: Close All Editor Groups');
  await code.command('View: Show Explorer');
  await code.create('beside.gcl', 'node answer: Int = 6 * 7;\n');
  writeFileSync(path.join(code.scratch, 'data/User/keybindings.json'), JSON.stringify([{ key: 'f7', command: 'graphcal.restartServer' }]));
  const program = path.join(code.folder, 'absent');
  code.configure({ 'graphcal.server.path': program });
  await shows('node answer', /^(?!.*42)node/);
  writeFileSync(program, `#!/bin/sh\nexec '${checkout}/build/graphcal-ls' "$@"`, { mode: 0o755 });
  await eventually(async () => {
    await code.press('F7');
    await code.page.locator('.editor-instance .view-line', { hasText: '42' }).waitFor({ timeout: 3000 });
  });
  code.configure({});
  await code.command('Notifications: Clear All Notifications');
});

test('the other extension starts after ours, and keeps its command', async () => {
  const cwd = path.join(code.scratch, 'mock');
  mkdirSync(cwd);
  writeFileSync(path.join(cwd, 'package.json'), JSON.stringify(manifest));
  writeFileSync(path.join(cwd, 'mock.js'), source);
  const packagePath = path.join(code.scratch, 'mock.vsix');
  await createVSIX({ cwd, packagePath, dependencies: false, allowMissingRepository: true, allowStarActivation: true, skipLicense: true });
  code.install(packagePath);
  await mockSays('second');
  await notification('Graphcal.graphcal runs a language server too').waitFor();
  await code.command('Restart the Mock');
  await mockSays('restarted');
});

test('ours starts after the other, and offers to turn its server off', async () => {
  // A new folder has no editor to restore, so nothing starts ours until a model is opened.
  const folder = path.join(code.scratch, 'fresh');
  cpSync(path.join(code.folder, 'beside.gcl'), path.join(folder, 'beside.gcl'));
  await code.openFolder(folder);
  await mockSays('first');
  await code.open('beside.gcl');
  await shows('node answer', /42/);
  await notification('runs a language server too').getByRole('button', { name: 'Turn Off Its Server' }).click();
  await eventually(() => assert.match(readFileSync(path.join(code.scratch, 'data/User/settings.json'), 'utf8'), /"graphcal.lsp.enabled": false/));
});

test('a command on a file that is not on a disk says so', async () => {
  await code.command('Open a Virtual Model');
  await shows('node far', /6 \* 7/);
  await code.command('Show Values and Plots');
  await notification('this file is not on a disk').waitFor();
});
