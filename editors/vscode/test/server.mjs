// Settings, and a server that is missing or stops.

import assert from 'node:assert/strict';
import { chmodSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { code, errorCount, notification, retype, shows } from './session.mjs';
import { checkout, eventually } from './workbench.mjs';

test('the edition shows in the status bar, and changes without a restart', async () => {
  const status = (edition) => code.page.locator(`.statusbar-item[aria-label*="The ${edition} edition"]`);
  await status('current').filter({ hasText: 'alpha.46' }).waitFor();
  code.configure({ 'graphcal.edition': 'classic' });
  await status('classic').waitFor();
  await eventually(async () => assert.notEqual(await errorCount(), 0));
  code.configure({});
  await eventually(async () => assert.equal(await errorCount(), 0));
});

test('a kind of hint is switched off without a restart', async () => {
  await shows('Imaging;', /_ \w/);
  code.configure({ 'graphcal.inlayHints.slotNames': false });
  await shows('Imaging;', /^(?!.*_ \w).*Safe/);
  await shows('node peak_load', /43 W/);
  code.configure({});
});

test('a server that crashes is started again', async () => {
  const pidFile = path.join(code.folder, 'pid');
  const script = `#!/bin/sh\n[ "$1" = lsp ] && echo $$ >'${pidFile}'\nexec '${checkout}/build/graphcal-ls' "$@"`;
  writeFileSync(path.join(code.folder, 'mortal'), script, { mode: 0o755 });
  code.configure({ 'graphcal.server.path': '${workspaceFolder}/mortal' });
  const pid = () => /^\d+(?=\n)/.exec(readFileSync(pidFile, 'utf8'))[0];
  const first = await eventually(pid);
  await retype('22.0 W', '22', '30');
  await shows('node peak_load', /51 W/);
  process.kill(Number(first), 'SIGKILL');
  await eventually(() => assert.notEqual(pid(), first));
  await retype('30.0 W', '30', '22');
  await shows('node peak_load', /43 W/);
});

test('a missing server is named, and found after a restart', async () => {
  code.configure({ 'graphcal.server.path': './later' });
  const message = notification('"./later", but there is no such program');
  await message.waitFor();
  await shows('node peak_load', /^(?!.*43 W)node/);
  symlinkSync(path.join(checkout, 'build/graphcal-ls'), path.join(code.folder, 'later'));
  await message.getByRole('button', { name: 'Restart' }).click();
  await shows('node peak_load', /43 W/);
});

test('a server that cannot run is reported in its own words', async () => {
  writeFileSync(path.join(code.folder, 'broken'), '#!/bin/sh\necho no such library >&2; exit 127', { mode: 0o755 });
  code.configure({ 'graphcal.server.path': './broken' });
  await notification('no such library').waitFor();
  code.configure({});
  await shows('node peak_load', /43 W/);
});

test('the server on the PATH stands in for a bundled one that cannot run', async () => {
  const extensions = path.join(code.scratch, 'extensions');
  const bundled = path.join(extensions, readdirSync(extensions).find((name) => name.startsWith('graphcal-ls.')), 'server/graphcal-ls');
  symlinkSync(path.join(checkout, 'build/graphcal-ls'), path.join(code.programs, 'graphcal-ls'));
  chmodSync(bundled, 0o644);
  await code.command('Graphcal: Restart Server');
  await notification(/no permission to be executed.*bin\/graphcal-ls from the PATH/).waitFor();
  chmodSync(bundled, 0o755);
  await shows('node peak_load', /43 W/);
});

test('an untitled file has values too', async () => {
  await code.press('Control+Alt+n');
  await code.page.locator('.monaco-editor[data-uri^="untitled"]').first().waitFor();
  await code.command('Change Language Mode');
  await code.page.getByPlaceholder('Select Language Mode').fill('Graphcal');
  await code.page.locator('.quick-input-list .monaco-list-row.focused', { hasText: 'Graphcal' }).waitFor();
  await code.press('Enter');
  await code.page.keyboard.type('node answer: Int = 6 * 7;');
  await shows('node answer', /42/);
  await code.command('Revert and Close Editor');
});
