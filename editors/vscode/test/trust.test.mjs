// Plugins and Workspace Trust, in a window of its own, since the other tests have that switched off.

import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { after, test } from 'node:test';
import { eventually, Workbench } from './workbench.mjs';

const code = new Workbench();
code.switchedOff.delete('workspace-trust');
after(() => code.stop());

async function shows(start, pattern) {
  await eventually(async () => assert.match(await code.drawn(start), pattern));
  const folder = process.env.SCREENSHOTS;
  if (folder) await code.page.screenshot({ path: `${folder}/trust-${pattern.source.replaceAll(/\W+/g, '-')}.png` });
}

test('a plugin runs once the user trusts the workspace, and again when it is rebuilt', async () => {
  code.configure({ 'graphcal.workspaceTrusted': true, 'security.workspace.trust.enabled': false });
  await code.start({ width: 1400, height: 900 });
  await code.page.getByRole('button', { name: /No, I don't trust/ }).click();
  const plugin = path.join(code.folder, 'atmosphere.wasm');
  cpSync(path.join(code.folder, 'balloon/atmosphere.wasm'), plugin);
  await code.create('ascent.gcl', readFileSync(path.join(code.folder, 'balloon/balloon.gcl'), 'utf8'));
  await shows('node ceiling', /trust/);

  await code.command('Workspaces: Manage Workspace Trust');
  await code.page.getByRole('button', { name: /^Trust/ }).first().click();
  await code.open('ascent.gcl');
  await shows('node ceiling', /= 12 km/);

  // Air at half the pressure carries the balloon less high.
  const bytes = readFileSync(plugin);
  bytes.writeDoubleLE(101325 / 2, bytes.indexOf(Buffer.from(Float64Array.of(101325).buffer)));
  writeFileSync(plugin, bytes);
  await shows('node ceiling', /= 8 km/);
});
