// From a failing assertion to the input that mends it, and the baseline.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { row } from './cells.mjs';
import { code, notification, retype, saves, shows } from './session.mjs';
import { checkout, eventually } from './workbench.mjs';

// In the example, imaging in winter takes 43 W and 6 W of heating for 35 minutes. That is 28.58333 Wh, and it may be
// 30% of the battery, which so needs more than 95.27777 Wh.
const example = readFileSync(`${checkout}/examples/power_budget.gcl`, 'utf8');
const failing = example.replace('120.0 Wh', '80.0 Wh');

const choices = () => code.page.locator('.quick-input-list .monaco-list-row');
const marked = (part, header, text) => row(part, header).locator('.mark', { hasText: text }).first().waitFor();

test('the fix on a failing assertion offers its drivers, the strongest first', async () => {
  await code.create('small_battery.gcl', failing);
  await shows('assert battery_lasts', /✗/);
  await code.goTo('battery_lasts');
  await code.press('Control+.');
  await code.page.locator('.action-widget', { hasText: 'Seek an input' }).waitFor();
  await code.press('Enter');
  await choices().filter({ hasText: 'Another input' }).waitFor({ state: 'attached' });
  const labels = await choices().allInnerTexts();
  assert.deepEqual(labels.slice(0, 2).map((label) => /^[a-z]+/.exec(label)[0]).sort(), ['battery', 'eclipse']);
  assert.match(labels[2], /^draw\[Camera\]/);
  assert.match(labels[3], /^draw\[Wheels\].*elasticity 1\.527\b/s);
});

test('the input that is chosen is sought', async () => {
  await choices().filter({ hasText: /^battery/ }).click();
  await notification('With battery at 95.27778 Wh instead of 80 Wh, battery_lasts holds.').waitFor();
});

test('applying it makes the assertion pass', async () => {
  await notification('95.27778 Wh').getByRole('button', { name: 'Apply' }).click();
  await code.goTo('battery_lasts');
  await saves(failing.replace('80.0 Wh', '95.27778 Wh'));
  await shows('assert battery_lasts', /✓/);
});

test('the command asks for a target, and refuses one without a unit', async () => {
  await code.goTo('peak_load');
  await code.command('Seek a Goal');
  const box = code.page.locator('.quick-input-box input');
  await eventually(async () => assert.equal(await box.inputValue(), 'peak_load=43 W'));
  await code.page.keyboard.type('40');
  await code.press('Enter');
  await notification('peak_load=40 W').waitFor();
  await code.command('Clear All Notifications');
});

test('a baseline marks each value with its change', async () => {
  await code.goTo('draw:');
  await code.command('Show Values and Plots');
  await code.panel.getByRole('button', { name: 'Set baseline' }).click();
  await code.panel.getByRole('button', { name: 'Clear baseline' }).waitFor();
  await code.page.locator('.editor-instance .view-line').first().click();
  await retype('22.0 W', '22', '33');
  await marked('.table', 'Camera', '+50%');
  await marked('.list', 'peak_load', '+25.6%');
  await marked('.list', 'battery_lasts', 'was PASS');
  assert.equal(await row('.table', 'Radio').locator('.mark').count(), 0);
});

test('the changes are listed, and clearing the baseline takes the marks away', async () => {
  await code.panel.getByRole('button', { name: 'List changes' }).click();
  await eventually(async () => assert.match((await code.texts('.part.panel .view-line')).join('\n'), /draw\[Camera\] +22 W +-> +33 W +\+50%/));
  await code.panel.getByRole('button', { name: 'Clear baseline' }).click();
  await eventually(async () => assert.equal(await code.panel.locator('.mark').count(), 0));
  await code.command('View: Toggle Panel Visibility');
});

test("a cell's menu seeks with that cell", async () => {
  await row('.table', 'Camera').getByRole('gridcell').first().click({ button: 'right' });
  await code.panel.getByRole('menuitem', { name: 'Seek a goal' }).click();
  await code.page.locator('.quick-input-title', { hasText: 'draw[Camera]' }).waitFor();
  await code.page.locator('.quick-input-box input').fill('peak_load=40 W');
  await code.press('Enter');
  await notification('With draw[Camera] at 19 W instead of 33 W').waitFor();
  await code.command('Clear All Notifications');
});
