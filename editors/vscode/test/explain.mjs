// The explanation in the panel, and the ways to it.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { cell } from './cells.mjs';
import { code, retype } from './session.mjs';
import { checkout, eventually } from './workbench.mjs';

// Climbing takes 410 + 2 + 0 + 14 = 426 W, so 142 Wh last 20 minutes of the 30 that are needed.
const failing = readFileSync(`${checkout}/examples/survey_drone.gcl`, 'utf8')
  .replace('220.0 Wh', '142.0 Wh')
  .replace('node peak', '// [Run](command:workbench.action.closeAllEditors)\nnode peak');

const explained = (name) =>
  eventually(async () => assert.equal(await code.panel.locator('.explain .bar .name').textContent({ timeout: 1000 }), name));
const line = (name) => code.panel.locator('.explanation .line').filter({ has: code.panel.getByText(name, { exact: true }) });
const drivers = () => code.panel.locator('.driver').evaluateAll((rows) => rows.map((row) => row.dataset.input));

test('the lens on a failing assertion opens its margin, its drivers and its tree', async () => {
  await code.create('short_flight.gcl', failing);
  await code.page.locator('.codelens-decoration a', { hasText: 'Explain why stays_up fails' }).click();
  await explained('stays_up');
  await code.panel.locator('.finding', { hasText: 'The margin is -10 min' }).waitFor();
  assert.deepEqual((await drivers()).slice(0, 3), ['needed', 'battery', 'draw[Motors][Climb]']);
  const widths = await code.panel.locator('.driver .fill').evaluateAll((bars) => bars.map((bar) => bar.offsetWidth));
  assert.ok(Math.abs(widths[1] / widths[0] - 2 / 3) < 0.02, String(widths));
  assert.match(await line('endurance').innerText(), /= 142 Wh \/ 426 W/);
});

test('the keyboard opens a line, and a line leads to its source', async () => {
  await line('load[Climb]').locator('.name').click();
  await code.press('ArrowRight', 'ArrowDown');
  assert.match(await line('draw[Motors][Climb]').innerText(), /96\.2%/);
  await code.press('Enter');
  await code.cursorReaches('410.0 W', '410.0 W'.length);
});

test('the explanation follows an edit, and the lens goes with the failure', async () => {
  await retype('142.0 Wh', '142', '284');
  await code.panel.locator('.finding', { hasText: 'The margin is 10 min' }).waitFor();
  await eventually(async () => assert.equal(await code.page.locator('.codelens-decoration a').count(), 0));
});

test('a line is explained on its own, and there is a way back', async () => {
  await line('peak').hover();
  await line('peak').getByRole('button').click();
  await explained('peak');
  await code.panel.getByRole('button', { name: 'Back' }).click();
  await explained('stays_up');
});

test("the hover's link explains a value, and the model's own text runs no command", async () => {
  await code.page.locator('.editor-instance .view-line').first().click();
  await code.goTo('peak:');
  await code.press('Control+k', 'Control+i');
  const links = code.page.locator('.monaco-hover a[data-href^="command:"]');
  await code.page.locator('.monaco-hover', { hasText: '426 W' }).waitFor();
  await eventually(async () => assert.deepEqual(await links.allInnerTexts(), ['Explain']));
  await links.click();
  await explained('peak');
});

test("a grid cell's menu explains that cell", async () => {
  await cell('Lidar', 2).click({ button: 'right' });
  await code.panel.getByRole('menuitem', { name: 'Explain' }).click();
  await explained('draw[Lidar][Scan]');
  await code.panel.getByRole('button', { name: 'Close' }).click();
  await code.command('View: Close All Editors');
});
