// What a newcomer meets: the extension's page, the walkthrough, the starter model and the context menu.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as path from 'node:path';
import { test } from 'node:test';
import { cell, reads } from './cells.mjs';
import { code, shows } from './session.mjs';
import { checkout, eventually } from './workbench.mjs';

const areLoaded = (pictures) =>
  eventually(async () => assert.deepEqual(new Set(await pictures.evaluateAll((all) => all.map((each) => each.naturalWidth > 0))), new Set([true])));

test('the starter model is free of warnings and is formatted, in the latest release', () => {
  const starter = path.join(checkout, 'editors/vscode/media/starter.gcl');
  const run = (...words) => execFileSync(path.join(checkout, 'build/graphcal-ls'), [...words, starter]);
  run('check', '--deny-warnings', '--edition=latest');
  run('format', '--check');
});

test('the walkthrough opens a model and its grid beside itself', async () => {
  // Earlier parts leave files unsaved, about which closing would ask.
  await code.command('File: Save All Files');
  await eventually(async () => assert.equal(await code.page.locator('.tab.dirty').count(), 0));
  await code.command('View: Close All Editor Groups');
  await code.command('Graphcal: Get Started');
  await code.page.getByRole('button', { name: 'New Graphcal Model' }).click();
  await shows('node total_mass', /6\.18 kg/);
  await code.page.locator('.getting-started-step', { hasText: 'Edit the table in a grid' }).click();
  await areLoaded(code.page.locator('.getting-started-media img'));
  await code.page.getByRole('button', { name: 'Show Values and Plots', exact: true }).click();
  await reads(cell('Camera', 0), '4.2');
  await shows('node total_draw', /34\.5 W/);
});

test('File > New File offers a model, whose context menu has the commands that apply', async () => {
  await code.page.locator('.editor-instance .view-line').first().click();
  await code.command('Revert and Close Editor');
  await code.command('View: Close All Editor Groups');
  await code.command('Create: New File');
  await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Graphcal Model' }).click();
  await shows('assert light_enough', /PASS/);
  const passing = await (await code.contextMenu()).allInnerTexts();
  assert.deepEqual(passing.filter((title) => /Fail|Seek|Baseline|Align/.test(title)), ['Seek a Goal…', 'Compare with a Baseline']);
  await code.press('Escape', 'Control+End');
  await code.insert('assert heavy = @total_mass > 9.0 kg;');
  await code.page.locator('.statusbar-item', { hasText: '1 failing' }).waitFor();
  await code.press('Home', 'Control+ArrowRight', 'Control+ArrowRight');
  const items = await code.contextMenu();
  assert.ok((await items.allInnerTexts()).includes('Show Failing Assertions'));
  await items.getByText('Seek a Goal…').hover();
  await code.press('Enter');
  await code.page.getByText('Which input should change, for heavy?').waitFor();
  await code.press('Escape');
  await code.command('Revert and Close Editor');
});

test("the extension's page shows its pictures without a network", async () => {
  await code.command('Extensions: Show Enabled Extensions');
  await code.page.locator('.extension-list-item', { hasText: 'graphcal-ls' }).click();
  await areLoaded(code.panel.locator('img'));
});
