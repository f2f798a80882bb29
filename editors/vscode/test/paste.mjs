// A plain Ctrl+V of a spreadsheet's cells.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { code, notification, saves, shows } from './session.mjs';
import { eventually } from './workbench.mjs';

const budget = `pub index Part = { Arm, Radio, Camera };

param draw: Power[Part],
param weight: Mass[Part]
    = table[Part, (_, _)] {
        :       _,      _;
        Arm:    12.0 W, 1.2 kg;
        Radio:  8.0 W,  350.0 g; // a guess
        Camera: 20.0 W, 2.0 * 0.45 kg;
    };

node load: Power = sum(@draw) -> W;
`;

const clipboard = () => code.page.evaluate(() => navigator.clipboard.readText());

async function paste(text) {
  await code.page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
  await code.press('Control+v');
}

async function start(name) {
  await code.command('Notifications: Clear All Notifications');
  // Just after the start, the explorer may not be watching the folder yet.
  writeFileSync(path.join(code.folder, name), budget);
  await code.command('Refresh Explorer');
  await code.open(name);
  await shows('node load', /40 W/);
  await code.goTo('weight');
}

test('a table that is copied out, changed in one number and pasted back differs in that number alone', async () => {
  await start('paste_one.gcl');
  await code.command('Copy Value for a Spreadsheet');
  await eventually(async () => assert.match(await clipboard(), /^Part\tdraw \(W\)\tweight[^]*Radio\t8\t/));
  await paste((await clipboard()).replace('Radio\t8', 'Radio\t9.5'));
  await notification('from 8.0 W to 9.5 W').waitFor();
  await saves(budget.replace('8.0 W', '9.5 W'));
});

test('the paste widget switches from the update to a new table', async () => {
  await start('paste_widget.gcl');
  await paste('Part\tdraw (W)\nArm\t13\nRadio\t8\nCamera\t20\n');
  await shows('node load', /41 W/);
  await code.page.locator('.post-edit-widget').waitFor();
  await code.press('Control+.');
  await code.page.locator('.action-widget .monaco-list-row', { hasText: 'Insert as a New Table' }).waitFor();
  await code.press('ArrowDown', 'Enter');
  await eventually(async () => assert.match(await code.save(), /12\.0 W[^]*param draw_2/));
  await code.press('Control+z');
  await saves(budget);
});

test('a new row is added, and a formula overwritten, only when the user says so', async () => {
  await start('paste_rows.gcl');
  await paste('Part\tdraw (W)\tweight (kg)\nCamera\t20\t1\nFan\t5\t0.1\n');
  const offer = notification('Kept 1 formula');
  await offer.waitFor();
  assert.equal(await code.save(), budget);
  await offer.getByRole('button', { name: 'Both' }).click();
  await shows('node load', /45 W/);
  await code.command('Focus Active Editor Group');
  await eventually(async () => assert.match(await code.save(), /Camera, Fan }[^]*20\.0 W, 1\.0 kg;\n {8}Fan: {4}5\.0 W, {2}0\.1 kg;/));
});

test('cells that cannot be used change nothing, and source text with tabs is pasted as it is', async () => {
  await start('paste_refused.gcl');
  await paste('Part\tdraw (kg)\nArm\t13\n');
  await notification('the table needs `Power`').waitFor();
  await code.press('Control+End');
  const source = 'param a: Int =\t1;\nparam b: Int =\t2;\n';
  await paste(source);
  await eventually(async () => assert.equal((await code.save()).replaceAll(/[\t ]+/g, ' '), (budget + source).replaceAll(/[\t ]+/g, ' ')));
  await paste('Tank\tFuel (kg)\nFore\t12.5\nAft\t3\n');
  await eventually(async () => assert.match(await code.save(), /param fuel: Mass\[Tank\]/));
});
