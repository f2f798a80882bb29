// Drawing, zooming and saving plots.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { code } from './session.mjs';
import { eventually } from './workbench.mjs';

const card = (name) => code.panel.locator('.plot').filter({ has: code.panel.locator('summary', { hasText: name }) });
const axis = (name, which) => card(name).locator(`[aria-label^="${which}-axis"]`).getAttribute('aria-label');

const model = `index Hour = range(0.0 h, 8.0 h, step: 1.0 h);
param start: Datetime = datetime("2027-06-21T06:00:00", "Asia/Tokyo");
node supply: Power[Hour] = for t: Hour { 50.0 kW + coord(t) * 1.0 kW/h } -> kW;
node demand: Power[Hour] = for t: Hour { 56000.0 W - coord(t) * 500.0 W/h } -> W;
#[hidden]
plot made = { mark: line, encode: { x: for t: Hour { coord(t) } -> h, y: @supply } };
#[hidden]
plot used = { mark: line, encode: { x: for t: Hour { coord(t) } -> h, y: @demand } };
layer balance = { plots: [made, used] };
plot dated = { mark: point, encode: { x: @start, y: 1.0 } };
plot tinted = { mark: bar { color: "bleu" }, encode: { y: 1.0 } };
plot shaped = { mark: bar, encode: { y: 1.0, shape: true } };
figure pair = { plots: [made, used] };
`;

test("a layer's plots share a unit, and differ in colour and in the legend", async () => {
  await code.create('layers.gcl', model);
  await code.command('Show Values and Plots');
  await card('balance').locator('.role-legend-label text', { hasText: 'used' }).waitFor();
  const strokes = await card('balance').locator('.mark-line path').evaluateAll((paths) => paths.map((each) => each.getAttribute('stroke')));
  assert.equal(new Set(strokes).size, 2);
  assert.match(await axis('balance', 'Y'), /Power \(kW\).* from 50 to 58/);
  assert.match(await axis('dated', 'X'), /Time \(UTC\).*utc scale/);
  await card('dated').locator('.role-axis-label text', { hasText: '21:00' }).waitFor();
});

test('a plot says why it cannot be drawn, or what it leaves out', async () => {
  await card('tinted').getByText('Cannot be drawn: "bleu" is not a colour').waitFor();
  await card('shaped').getByText('a bar has no shape').waitFor();
});

async function zoomInto(name) {
  const before = await card(name).locator('[aria-label^="X-axis"]').first().getAttribute('aria-label');
  await card(name).locator('.drawing svg').hover({ position: { x: 150, y: 100 } });
  await code.page.keyboard.down('Control');
  await code.page.mouse.wheel(0, -600);
  await code.page.keyboard.up('Control');
  return eventually(async () => {
    const now = await card(name).locator('[aria-label^="X-axis"]').first().getAttribute('aria-label');
    assert.notEqual(now, before);
    return now;
  });
}

test('a plot zooms, is saved as it is zoomed, and is reset', async () => {
  await zoomInto('pair');
  const whole = await axis('balance', 'X');
  const zoomed = await zoomInto('balance');
  await card('balance').getByRole('button', { name: 'Save as SVG' }).click();
  await eventually(async () => assert.match(await code.page.locator('.quick-input-box input').inputValue(), /balance\.svg$/));
  await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  const saved = await eventually(() => {
    const svg = readFileSync(path.join(code.folder, 'balance.svg'), 'utf8');
    assert.match(svg, /^<svg.*fill="white".*<\/svg>$/s);
    return svg;
  });
  assert.ok(saved.includes(zoomed), `${zoomed} is not in the file`);
  await card('balance').locator('.drawing svg').dblclick({ position: { x: 150, y: 100 } });
  await eventually(async () => assert.equal(await axis('balance', 'X'), whole));
});
