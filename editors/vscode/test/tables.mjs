// Moving between cells, aligning, pasting and copying.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { code, notification, saves, shows } from './session.mjs';
import { eventually } from './workbench.mjs';

const table = `pub index P = { A, B };
param spare: Int = 7;
param n: Int[P, Fin(2)] = table[P, Fin(2)] {
    A: 11, 222;
    B: 3333, 4;
};
`;

test('Tab and Shift+Tab go between cells, but Tab still takes a completion', async () => {
  await code.create('cells.gcl', table);
  await code.page.locator('.statusbar-item[aria-label*="edition"]').waitFor();
  await code.goTo('11');
  await code.command('Go to Next Cell');
  await code.cursorReaches('222', 3);
  await code.press('Tab');
  await code.cursorReaches('3333', 4);
  await code.press('Shift+Tab');
  await code.cursorReaches('222', 3);
  await code.page.keyboard.type('@spa');
  await code.press('Control+Space');
  await code.page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'spare' }).waitFor();
  await code.press('Tab');
  await saves(table.replace('222', '@spare'));
});

test('a table is aligned on request', async () => {
  await code.command('Align Table');
  await shows('B: 3333', /B: 3333, {6}4;/);
});

test("a spreadsheet's cells are pasted as a table, and a value is copied back", async () => {
  await code.page.evaluate((text) => navigator.clipboard.writeText(text), 'Tank\tFuel (kg)\nFore\t12.5\nAft\t3\nTotal\t15.5\n');
  // Inside a table, the command would update that.
  await code.press('Control+End');
  await code.command('Paste as Table');
  await shows('Fore:', /12\.5 kg/);
  await notification('on line 4 is left out').waitFor();
  await code.goTo('n: Int[P');
  await code.command('Copy Value for a Spreadsheet');
  await eventually(async () => assert.match(await code.page.evaluate(() => navigator.clipboard.readText()), /A\t11\t7/));
});

test('units are suggested as they are typed, although they are coloured as strings', async () => {
  await code.create('units.gcl', 'param speed: Velocity = 2.0 km/');
  await code.press('Control+End');
  await eventually(async () => {
    await code.press('Escape', 'm');
    const suggestion = code.page.locator('.suggest-widget.visible .monaco-list-row', { hasText: 'min' });
    await suggestion.first().waitFor({ timeout: 5000 }).finally(() => code.press('Backspace'));
  });
});

test('a declaration that is typed after a table starts at the margin', async () => {
  const table =
    'param a: Int[Fin(1)],\nparam b: Int[Fin(1)]\n    = table[Fin(1), (_, _)] {\n        : _, _;\n        1, 2;\n    };';
  await code.create('after_table.gcl', table);
  await code.press('Control+End', 'Enter');
  await saves(`${table}\n`);
  await code.press('Enter');
  await saves(`${table}\n\n`);
  await code.type('// Totals');
  await saves(`${table}\n\n// Totals`);
});
