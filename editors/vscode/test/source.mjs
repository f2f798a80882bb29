// The language server's features, on the mixed and the sliced multi-declaration of the example.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { code, errorCount, notification, retype, saves, shows } from './session.mjs';
import { eventually } from './workbench.mjs';

test('each slot has its own hint, which follows an edit to a cell', async () => {
  await shows('param      draw', /draw = 3 to 22 W/);
  await shows('node unit_mass', /0\.35.*4\.2/);
  await shows('param      powered', /4×3/);
  await shows('param heater_on', /2×4×3/);
  await retype('22.0 W', '22', '30');
  await shows('node peak_load', /51 W/);
});

test('a wrong cell is marked, and the other slots keep their values', async () => {
  await retype('0.6 kg', 'kg', 'm');
  await eventually(async () => assert.equal(await errorCount(), 1));
  await retype('30.0 W', '30', '22');
  await shows('node peak_load', /43 W/);
  await retype('0.6 m', 'm', 'kg');
  await eventually(async () => assert.equal(await errorCount(), 0));
});

test('a slice is shown with its labels, and a store is applied on request', async () => {
  const slice = async (statements, pattern) => {
    await code.command('Slice Tables');
    await code.page.getByPlaceholder('power(:, end)').fill(statements);
    await code.press('Enter');
    await eventually(async () => assert.match((await code.texts('.part.panel .view-line')).join('\n'), pattern));
  };
  const original = code.saved();
  await slice('draw("Camera")', /Camera +22 W/);
  await slice('draw("Camera") = 0.03 kW;', /peak_load: 43 W -> 51 W/);
  await shows('node peak_load', /43 W/);
  await notification('1 cell').getByRole('button', { name: 'Apply' }).click();
  await shows('node peak_load', /51 W/);
  await code.command('View: Toggle Panel Visibility');
  await saves(original.replace('22.0 W', '30.0 W'));
  await retype('30.0 W', '30', '22');
});

test('definition lands on the slot', async () => {
  for (const slot of ['unit_mass', 'heater_on']) {
    await code.goTo(`@${slot}`, 2);
    await code.press('F12');
    await code.cursorReaches(`${slot}:`);
  }
});

test('references are those of one slot', async () => {
  for (const [slot, count] of Object.entries({ installed: 3, heater: 2 })) {
    await code.goTo(`${slot}:`);
    await code.command('Peek References');
    await eventually(async () => {
      const found = await code.texts('.ref-tree .referenceMatch .highlight');
      assert.deepEqual(found.map((text) => text.replace('@', '')), Array(count).fill(slot));
    });
    await code.press('Escape');
  }
});

test("hover shows a slot's type and a table of its values", async () => {
  for (const [slot, type, cell] of [
    ['unit_mass', 'Mass[Part]', '4.2'],
    ['heater_on', 'Bool[Season, Part, Mode]', 'false'],
  ]) {
    await code.goTo(`${slot}:`, 1);
    await code.press('Control+k', 'Control+i');
    await code.page.locator('.monaco-hover', { hasText: type }).locator('td', { hasText: cell }).first().waitFor();
    await code.press('Escape');
  }
});

test('rename changes a slot, a row label and a slice label, and nothing else', async () => {
  for (const [place, name] of Object.entries({ 'unit_mass:': 'weight', 'Radio:': 'Modem', 'Winter]': 'Cold' })) {
    const wanted = code.saved().replaceAll(place.slice(0, -1), name);
    await code.goTo(place);
    await code.press('F2');
    await code.page.locator('input.rename-input:focus').fill(name);
    await code.press('Enter');
    await saves(wanted);
  }
});

test('formatting leaves multi-declarations as they were typed', async () => {
  await retype('8.0 W', '8', '   8');
  const wanted = code.saved();
  await retype('= 35.0 min', '=', '   =');
  await code.command('Format Document');
  await saves(wanted);
});
