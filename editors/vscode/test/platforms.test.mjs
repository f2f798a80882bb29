// Finding the server, and comparing addresses, on systems other than this one too. No editor is started.

import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';

async function load(file) {
  const entryPoints = [path.join(import.meta.dirname, '..', file)];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false, format: 'esm', platform: 'node' });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

const { filesFor } = await load('src/program-path.ts');
const { findProgram } = await load('src/program.ts');
const { isSameFile } = await load('webview/uri.ts');

const mac = {
  platform: 'darwin',
  home: '/Users/me',
  searchPath: '/opt/bin:.::bin',
  folders: [
    { name: 'sat', path: '/sat' },
    { name: 'tools', path: '/my $& tools' },
  ],
};
const windows = {
  platform: 'win32',
  home: 'C:\\Users\\me',
  searchPath: '"C:\\Program Files\\G";.',
  folders: [{ name: 'sat', path: 'd:\\sat' }],
};

test('the setting is expanded as each system writes paths', () => {
  for (const [host, setting, file, inWorkspace] of [
    [mac, 'gls', '/opt/bin/gls', false],
    [mac, '~/gls', '/Users/me/gls', false],
    [mac, '${userHome}/gls', '/Users/me/gls', false],
    [mac, 'build/gls', '/sat/build/gls', true],
    [mac, '${workspaceFolder}/gls', '/sat/gls', true],
    [mac, '${workspaceFolder:tools}/gls', '/my $& tools/gls', true],
    [windows, 'gls', 'C:\\Program Files\\G\\gls.exe', false],
    [windows, '~\\gls.EXE', 'C:\\Users\\me\\gls.EXE', false],
    [windows, '"E:\\a b\\gls.exe"', 'E:\\a b\\gls.exe', false],
    [windows, '\\\\host\\share\\gls', '\\\\host\\share\\gls.exe', false],
    [windows, '${workspaceFolder}/build/gls', 'd:\\sat\\build\\gls.exe', true],
  ]) {
    const found = filesFor(setting, host);
    assert.deepEqual([found.files[0], found.inWorkspace], [file, inWorkspace], setting);
  }
  assert.equal(filesFor('gls', mac).files.length, 1);
});

test('a variable without a value is named', () => {
  assert.throws(() => filesFor('${env:HOME}/gls', mac), /has \$\{env:HOME\}, but only/);
  assert.throws(() => filesFor('${workspaceFolder}/gls', { ...mac, folders: [] }), /no folder is open/);
  assert.throws(() => filesFor('${workspaceFolder:moon}/gls', mac), /no folder of that name/);
});

/** A folder that is the extension, the workspace and the home at once, with `old` and `bin` on the PATH. */
function machine(context, files) {
  const home = mkdtempSync(path.join(tmpdir(), 'graphcal-program-'));
  context.after(() => rmSync(home, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    writeFileSync(path.join(home, name), content, { mode: 0o755 });
  }
  const host = { platform: 'linux', home, searchPath: `${home}/old:${home}/bin`, folders: [{ name: 'home', path: home }] };
  return (setting = '', isTrusted = true) => findProgram(setting, home, host, isTrusted);
}

const prints = (version) => `#!/bin/sh\necho ${version}`;
const lacksLibrary = '#!/bin/sh\necho no such library >&2; exit 127';
const forMac = Buffer.from('cffaedfe0c0000010000000002000000280a', 'hex');

test('the bundled server is preferred, and one on the PATH stands in with the reason', async (context) => {
  const onPath = { 'old/graphcal-ls': lacksLibrary, 'bin/graphcal-ls': prints('outside') };
  const { version, warning } = await machine(context, { ...onPath, 'server/graphcal-ls': prints('inside') })();
  assert.deepEqual([version, warning], ['inside', undefined]);
  for (const [bundled, reason] of [
    [{ 'server/graphcal-ls.exe': 'MZ' }, /for another system/],
    [{ 'server/graphcal-ls': forMac }, /^[ -~]+$/],
    [{ 'server/graphcal-ls': lacksLibrary }, /machine \(no such library\)/],
    [{ 'server/graphcal-ls': '' }, /prints no version/],
  ]) {
    const program = await machine(context, { ...onPath, ...bundled })();
    assert.equal(program.version, 'outside');
    assert.match(program.warning, reason);
  }
  await assert.rejects(machine(context, { 'server/graphcal-ls': lacksLibrary })(), /no such library.*put graphcal-ls on the PATH/);
});

test("the user's own setting runs no program of an untrusted workspace", async (context) => {
  const find = machine(context, { 'server/graphcal-ls': prints('inside'), 'build/gls': prints('built') });
  for (const setting of ['build/gls', '${workspaceFolder}/build/gls']) {
    assert.equal((await find(setting, true)).version, 'built');
    const { version, warning } = await find(setting, false);
    assert.equal(version, 'inside');
    assert.match(warning, /until you trust/);
  }
});

test('addresses that differ only in how a drive or a host is written are one file', () => {
  assert.ok(isSameFile('file:///c%3A/M%C3%BC/a.gcl', 'file:///C:/Mü/a.gcl'));
  assert.ok(isSameFile('file://HOST/share/a.gcl', 'file://host/share/a.gcl'));
  assert.ok(!isSameFile('file:///c%3A/a.gcl', 'file:///d%3A/a.gcl'));
  assert.ok(!isSameFile('file:///home/a.gcl', 'file:///Home/a.gcl'));
});
