// The values panel and its plots.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cell, listed, reads, row, selected } from './cells.mjs';
import { code, shows } from './session.mjs';
import { eventually } from './workbench.mjs';

const bar = (watts) => code.panel.locator(`.drawing [aria-label*="Power (W): ${watts};"]`);

async function slice(statements) {
  await code.panel.getByLabel('Slicing statements').fill(statements);
  await code.press('Enter');
}

test('the panel opens on the value at the cursor, with units on the axes of its plot', async () => {
  await code.open('survey_drone.gcl');
  await code.goTo('draw:');
  await code.command('Show Values and Plots');
  await reads(listed('peak'), '426 W');
  await reads(listed('stays_up'), '✓ PASS');
  await reads(cell('Lidar', 2), '65');
  await code.panel.locator('.drawing text', { hasText: 'Power (W)' }).waitFor();
});

test('editing a cell changes the source, the hints and the plot, and is undone', async () => {
  await cell('Lidar', 2).click();
  await code.page.keyboard.type('165');
  await code.press('Enter');
  await shows('0.9 kg;', /12\.0 W, +165\.0 W,/);
  await shows('node peak', /508 W/);
  await shows('assert stays_up', /FAIL/);
  await bar(165).waitFor();
  await code.press('Control+z');
  await shows('0.9 kg;', /12\.0 W, +65\.0 W,/);
  await bar(65).waitFor();
});

test('an arrow commits the cell that is being typed and moves, but after F2 it moves the caret', async () => {
  await cell('Motors', 1).click();
  await code.page.keyboard.type('4');
  await code.press('ArrowDown');
  await code.page.keyboard.type('9');
  await code.press('ArrowRight');
  await shows('1.6 kg;', / 4\.0 W,/);
  await reads(row('.table', 'Camera').locator('[role=gridcell].editable:not(.stale)').nth(1), '9');
  await reads(selected(), '38');
  await code.press('ArrowLeft', 'F2', 'Home', 'ArrowRight', 'ArrowRight', 'Delete', '5', 'ArrowUp');
  await shows('0.45 kg;', / 9\.5 W,/);
  await reads(selected(), '4');
});

test('a wrong unit is refused with the reason, and can be corrected', async () => {
  await listed('battery').click();
  await code.page.keyboard.type('110 kg');
  await code.press('Enter');
  await code.panel.getByRole('alert').filter({ hasText: 'Energy' }).waitFor();
  await code.press('ArrowUp', 'F2', 'Backspace', 'Backspace', 'Backspace');
  await code.press('Enter');
  await shows('param battery', /= 110\.0 Wh;/);
});

test('the keyboard goes from a cell to its source, where broken code leaves the last values', async () => {
  await cell('Motors', 0).click();
  await code.press('ArrowDown', 'End', 'ArrowLeft', 'Control+Enter');
  await code.cursorReaches('38.0 W', '38.0 W'.length);
  await code.page.keyboard.type('@');
  await code.panel.locator('.drawing.stale svg').waitFor();
  await row('.list', 'peak').locator('.stale', { hasText: '426 W' }).waitFor();
  await reads(cell('Motors', 0), '410');
  await code.press('Backspace');
  await code.page.keyboard.type('90.0 W');
  await reads(listed('peak'), '460 W');
  await bar(90).waitFor();
});

test('the box slices, shows a what-if everywhere, and applies it on request', async () => {
  await slice('draw(end:-1:3, "Scan")');
  await eventually(async () =>
    assert.deepEqual(await code.panel.locator('.table [role=gridcell]').allTextContents(), ['30', '65']),
  );
  await slice('draw("Motors", 1) = 0.5 kW;');
  await code.panel.locator('pre', { hasText: /peak: 460 .* -> 516/ }).waitFor();
  await reads(code.panel.locator('.table .tried'), '500');
  await reads(row('.list', 'peak').locator('.tried'), '516 W');
  await bar(500).waitFor();
  await code.panel.locator('.what-if', { hasText: '0.5 kW' }).waitFor();
  await code.panel.getByRole('button', { name: 'Apply' }).click();
  await shows('1.6 kg;', /500\.0 W/);
  await code.panel.locator('.what-if').waitFor({ state: 'hidden' });
});

test('a grid of 200,000 cells holds only those in view', async () => {
  await code.create(
    'large.gcl',
    `node n: Int[Fin(2), Fin(1000), Fin(100)] = for k: Fin(2), i: Fin(1000), j: Fin(100) {
       1000000 * to_int(k) + 1000 * to_int(i) + to_int(j) };
     plot marked = { mark: point, encode: { x: 1.0 m, y: 2.0 }, title: "<img src=x>", y_label: "a\\x\\" };`,
  );
  await reads(cell('#1', 1), '1001');
  await cell('#1', 0).click();
  await code.press('Control+End');
  await reads(selected(), '1999099');
  assert.ok((await code.panel.getByRole('gridcell').count()) < 500);
});

test("a model's text stays text, and the panel can neither load nor evaluate anything", async () => {
  await reads(code.panel.locator('.role-title-text text'), '<img src=x>');
  await code.panel.locator('.role-axis-title text', { hasText: 'a\\x\\' }).waitFor();
  assert.equal(await code.panel.locator('img').count(), 0);
  const policy = await code.panel.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  assert.match(policy, /^default-src 'none';/);
  assert.doesNotMatch(policy, /unsafe|connect-src|img-src/);
});
