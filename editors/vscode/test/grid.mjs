// The panel's grid, used as a spreadsheet. Each edit is checked against the whole saved file.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cell, listed, reads, row, selected } from './cells.mjs';
import { code } from './session.mjs';
import { eventually } from './workbench.mjs';

const rows = `      Radio:   8.0 W,        1,      true;   // always on
      Camera:  22.5 W,       2,      false;
      Arm:     12.0 W,       4,      false;
      Heater:  2.0 * 3.0 W,  1,      true;
`;
const budget = `pub index Part = { Radio, Camera, Arm, Heater };

param draw:   Power[Part],
param fitted: Int[Part],
param vital:  Bool[Part]
  = table[Part, (_, _, _)] {
      :        _,            _,      _;
${rows}  };

node in_use: Power[Part] = for p: Part { @draw[p] * @fitted[p] -> W };
node total: Power = sum(@in_use) -> W;
assert fits = @total < 900.0 W;
`;

const changed = (...pairs) => pairs.reduce((text, [old, fresh]) => text.replace(old, fresh), budget);
const header = (name) => code.panel.locator('.table').getByRole('columnheader', { name });
const refusal = (text) => code.panel.locator('.table .refusal', { hasText: text }).waitFor();
const copyIn = (text) => code.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
const clipboard = () => code.page.evaluate(() => navigator.clipboard.readText());
const hasFocus = () =>
  eventually(async () => assert.ok(await code.panel.locator('.table .scroller').evaluate((grid) => grid.matches(':focus') && grid.ownerDocument.hasFocus())));

/** Ctrl+S is pressed once, in the grid, and waits for the edits before it. */
async function savesFromGrid(wanted) {
  await code.press('Control+s');
  await eventually(() => assert.equal(code.saved(), wanted));
}

/** Each step is seen in the cell before the next is taken. */
async function undo(...steps) {
  for (const [locator, text] of steps) {
    await code.press('Control+z');
    await reads(locator, text);
    await hasFocus();
  }
}

async function choose(locator, item) {
  await locator.click({ button: 'right' });
  await code.panel.getByRole('menuitem', { name: item }).click();
}

test('a multi-declaration is one grid with its results, which follows the cursor', async () => {
  await code.create('parts.gcl', budget);
  await code.goTo('22.5 W');
  await code.command('Show Values and Plots');
  await reads(selected(), '22.5');
  assert.deepEqual(await code.panel.locator('.table [role=columnheader]').allTextContents(), ['Part', 'draw(W)', 'fitted', 'vital', 'in_use(W)']);
  await reads(cell('Camera', 3), '45');
  await code.page.locator('.editor-instance .view-line', { hasText: 'pub index Part' }).click();
  await code.goTo('4,      false');
  await reads(selected(), '4');
});

test('a column of numbers is typed without a pause, with Enter and arrows, and undone', async () => {
  await cell('Radio', 0).click();
  await code.type('9\n=23.5');
  await code.press('ArrowDown');
  await code.type('13');
  await code.press('ArrowRight', '5', 'ArrowUp', '7', 'Escape');
  await savesFromGrid(changed(['8.0 W', '9.0 W'], ['22.5 W', '23.5 W'], ['12.0 W,       4', '13.0 W,       5']));
  await undo([cell('Arm', 1), '4'], [cell('Arm', 0), '12'], [cell('Camera', 0), '22.5'], [cell('Radio', 0), '8']);
  await savesFromGrid(budget);
  await code.press('Control+y');
  await reads(cell('Radio', 0), '9');
  await hasFocus();
  await undo([cell('Radio', 0), '8']);
});

test('a pasted block is one step of undo, and replaces a formula only on request', async () => {
  await cell('Camera', 0).click();
  await copyIn('30.5\t3\r\n14\t6\r\n7\t2\r\n');
  await code.press('Control+v');
  const pasted = [['22.5 W,       2', '30.5 W,       3'], ['12.0 W,       4', '14.0 W,       6'], ['3.0 W,  1', '3.0 W,  2']];
  await savesFromGrid(changed(...pasted));
  await refusal('it holds the formula');
  await code.panel.getByRole('button', { name: 'Overwrite the Formula' }).click();
  await savesFromGrid(changed(...pasted, ['2.0 * 3.0 W,', '7.0 W,      ']));
  await undo([cell('Heater', 0), '6'], [cell('Camera', 0), '22.5']);
  await savesFromGrid(budget);
});

test('a range is filled down by key and by its handle, and cleared', async () => {
  await cell('Radio', 0).click();
  await code.press('Shift+ArrowDown', 'Shift+ArrowDown');
  await reads(code.panel.locator('.statistics'), 'Sum: 42.5 W   Mean: 14.16667 W   Count: 3');
  await code.press('Control+d');
  await savesFromGrid(changed(['22.5 W,', '8.0 W, '], ['12.0 W,', '8.0 W, ']));
  await undo([cell('Arm', 0), '12']);

  await cell('Camera', 1).click();
  const [from, to] = [await cell('Camera', 1).boundingBox(), await cell('Heater', 1).boundingBox()];
  await code.page.mouse.move(from.x + from.width - 3, from.y + from.height - 3);
  await code.page.mouse.down();
  await code.page.mouse.move(to.x + to.width / 2, to.y + to.height / 2, { steps: 3 });
  await code.page.mouse.up();
  await reads(cell('Heater', 1), '2');
  await code.press('Delete');
  await reads(cell('Arm', 1), 'TODO');
  await undo([cell('Arm', 1), '2'], [cell('Arm', 1), '4']);
  await savesFromGrid(budget);
});

test('a range that is copied, changed in one number and pasted back changes that number alone', async () => {
  await cell('Radio', 0).dragTo(cell('Heater', 3));
  await code.press('Control+c');
  const cells = '8\t1\tTRUE\t8\n22.5\t2\tFALSE\t45\n12\t4\tFALSE\t48\n6\t1\tTRUE\t6\n';
  await eventually(async () => assert.equal(await clipboard(), cells));
  await copyIn(cells.replace('22.5', '21.5'));
  await code.press('Control+v');
  await savesFromGrid(changed(['22.5 W', '21.5 W']));
  await undo([cell('Camera', 0), '22.5']);
});

test('a row is added by typing below the last, and undone', async () => {
  await cell('Heater', 0).click();
  await code.press('ArrowDown', 'Home');
  await code.type('solar panel');
  await code.press('Tab', '3', 'Tab', '2', 'Tab', 't', 'Enter');
  const grown = `      Radio:       8.0 W,        1,      true;   // always on
      Camera:      22.5 W,       2,      false;
      Arm:         12.0 W,       4,      false;
      Heater:      2.0 * 3.0 W,  1,      true;
      SolarPanel:  3.0 W,        2,      true;
`;
  await savesFromGrid(changed(['Heater }', 'Heater, SolarPanel }'], [':        _', ':            _'], [rows, grown]));
  await reads(selected(), '+ new row');
  await undo([cell('SolarPanel', 2), 'TODO'], [cell('SolarPanel', 1), 'TODO'], [cell('SolarPanel', 0), 'TODO'], [listed('total'), '107 W']);
  await savesFromGrid(budget);
});

test('a refusal stays at its cell while the typing goes on', async () => {
  await cell('Radio', 0).click();
  await code.type('3 kg\n24.5\n');
  await refusal('Power');
  await reads(code.panel.locator('.table .refused'), '3 kg');
  await savesFromGrid(changed(['22.5 W', '24.5 W']));
  await undo([cell('Camera', 0), '22.5']);
  await cell('Radio', 3).click();
  await code.type('1');
  await refusal('computed from its formula');
});

test('rows and slots are moved, renamed, added and removed', async () => {
  await cell('Arm', 1).click();
  await code.press('Alt+Shift+ArrowUp', 'Alt+Shift+ArrowUp');
  await eventually(async () => assert.equal(await code.panel.locator('.table [role=rowheader]').first().textContent(), 'Arm'));
  await code.press('Alt+Shift+ArrowDown', 'Alt+Shift+ArrowDown');
  await choose(cell('Camera', 0), 'Insert Row Above');
  await code.type('Fan\n');
  await choose(cell('Fan', 0), 'Rename Row');
  await code.type('Pump\n');
  await choose(cell('Pump', 0), 'Remove Row');
  await row('.table', 'Pump').waitFor({ state: 'detached' });
  await savesFromGrid(budget.replaceAll(/, {6}(_;|true|false)/g, ',   $1'));

  await choose(header('draw'), 'Add Column');
  await code.type('mass (g)\n450\n');
  await reads(cell('Radio', 1), '450');
  await header('mass').dblclick({ position: { x: 8, y: 8 } });
  await code.type('weight\n');
  await choose(header('weight'), 'Move Column Right');
  await reads(cell('Radio', 2), '450');
  await code.press('Control+s');
  await eventually(() => assert.match(code.saved(), /param weight: +Mass\[Part\][^]*Radio: +8\.0 W, +1, +450\.0 g, +true;/));
  await choose(header('draw'), 'Remove Column');
  await refusal('`draw` is used');
  await choose(header('weight'), 'Remove Column');
  await reads(cell('Radio', 2), 'true');
});

test('a column takes a unit, a truth value has a drop-down, and results can be hidden', async () => {
  await header('draw').locator('.unit').click();
  await code.panel.getByRole('option', { name: 'kW', exact: true }).click();
  await reads(cell('Camera', 0), '0.0225');
  await cell('Camera', 0).click();
  await code.type('0.5\n');
  await cell('Arm', 2).click();
  await code.press('Alt+ArrowDown', 'ArrowUp', 'Enter', 'Control+s');
  await eventually(() => assert.match(code.saved(), /Camera: +500\.0 W,.*\n +Arm: +12\.0 W, +4, +true;/));
  await choose(header('in_use'), 'Hide This Result');
  await header('in_use').waitFor({ state: 'detached' });
  await code.panel.getByRole('button', { name: 'Results' }).click();
  await code.panel.getByRole('menuitemcheckbox', { name: 'in_use' }).click();
  await header('in_use').waitFor();
});

test('a failing assertion is pinned at the top, and the status item leads there', async () => {
  await code.page.locator('.tab', { hasText: 'Values: parts.gcl' }).click({ button: 'middle' });
  await code.page.locator('iframe.webview').waitFor({ state: 'detached' });
  await code.page.locator('.statusbar').getByText('1 failing').click();
  await code.panel.locator('.failing:focus', { hasText: /fits.*@total < 900\.0 W.*1,?062 W/ }).waitFor();
});

test('a budget grows to 50 parts by typing alone, and stays in line', async () => {
  await code.create('fifty.gcl', budget);
  await code.panel.getByRole('button', { name: '+ Row' }).click();
  const numbers = Array.from({ length: 46 }, (_, each) => each + 1);
  for (const number of numbers) {
    for (const text of [`part ${number}`, `${number}.5`, '2']) {
      await code.type(text);
      await code.press('Tab');
    }
    await code.type('f\n');
    // The typing runs many rows ahead of the edits. The odd numbers from 3 on add up to a square less one.
    if (number % 10 === 6) await reads(listed('total'), `${106 + (number + 1) ** 2} W`);
  }
  const added = numbers.map((number) => `      ${`Part${number}:`.padEnd(9)}${`${number}.5 W,`.padEnd(14)}2,      false;\n`).join('');
  await savesFromGrid(changed(['Heater }', `Heater, ${numbers.map((number) => `Part${number}`).join(', ')} }`], [rows, rows + added]));
});

test('the whole table goes out with its headings, and comes back by them', async () => {
  await code.create('headed.gcl', budget);
  await reads(listed('total'), '107 W');
  await cell('Radio', 0).click();
  await code.press('Control+a', 'Control+c');
  await eventually(async () => assert.match(await clipboard(), /^Part\tdraw \(W\)\tfitted\tvital\tin_use \(W\)\nRadio\t8\t/));
  await copyIn((await clipboard()).replace('Arm\t12', 'Arm\t11'));
  await cell('Camera', 1).click();
  await code.press('Control+v');
  await savesFromGrid(changed(['12.0 W', '11.0 W']));
  await undo([cell('Arm', 0), '12']);
  await savesFromGrid(budget);
});

test("a file with Windows's line ends keeps them, and a Mac's keys work", async () => {
  const windows = (text) => text.replaceAll('\n', '\r\n');
  await code.create('windows.gcl', windows(budget));
  await code.panel.locator('body').evaluate(() => Object.defineProperty(navigator, 'userAgent', { value: 'Macintosh', configurable: true }));
  await reads(cell('Arm', 1), '4');
  await cell('Camera', 1).click();
  await code.press('Shift+ArrowDown');
  await cell('Arm', 1).dispatchEvent('mousedown', { ctrlKey: true });
  await code.press('Meta+d');
  await reads(cell('Arm', 1), '2');
  await cell('Arm', 0).click({ button: 'right' });
  await code.panel.getByText('Option+Shift+↑').waitFor();
  await code.press('Escape');
  await code.panel.locator('.table .scroller').dispatchEvent('keydown', { key: '=', metaKey: true, shiftKey: true });
  await code.type('Fan');
  await code.press('Enter');
  await row('.table', 'Fan').waitFor();
  await code.press('Meta+s');
  await eventually(() => assert.match(code.saved(), /Fan: .*;\r\n +Arm:/));
  assert.doesNotMatch(code.saved(), /(?<!\r)\n/);
  await code.panel.locator('body').evaluate(() => delete navigator.userAgent);
});
