// The server's plot specifications, against the schema and the compiler of the bundled Vega-Lite.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import Ajv from 'ajv';
import { parse, View } from 'vega';
import { compile } from 'vega-lite';

const checkout = path.resolve(import.meta.dirname, '../../..');
const schema = JSON.parse(readFileSync(path.join(import.meta.dirname, '../node_modules/vega-lite/build/vega-lite-schema.json'), 'utf8'));
const validate = new Ajv({ strict: false, validateFormats: false, inlineRefs: false, code: { optimize: false } }).compile(schema);

/** The plots of a document, by name. */
function plotsOf(text, uri = 'untitled:plots', edition = 'auto') {
  const textDocument = { uri, languageId: 'graphcal', version: 1, text };
  const messages = [
    { id: 1, method: 'initialize', params: { capabilities: {}, initializationOptions: { edition } } },
    { method: 'textDocument/didOpen', params: { textDocument } },
    { id: 2, method: 'graphcal/plots', params: { textDocument: { uri } } },
  ].map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }));
  const input = messages.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join('');
  const { stdout } = spawnSync(path.join(checkout, 'build/graphcal-ls'), ['lsp'], { input, encoding: 'utf8', maxBuffer: 1e8 });
  const replies = stdout.split(/Content-Length: \d+\r\n\r\n/).slice(1).map((body) => JSON.parse(body));
  return Object.fromEntries(replies.find(({ id, method }) => id === 2 && !method).result.plots.map((plot) => [plot.name, plot]));
}

async function assertDrawable({ name, spec, failure }) {
  assert.ok(spec, `${name}: ${failure}`);
  assert.ok(validate(spec), `${name}: ${JSON.stringify(validate.errors?.slice(0, 3))}`);
  const logger = { level: () => 0, warn() {}, info() {}, debug() {}, error: assert.fail };
  const view = new View(parse(compile(spec, { logger }).spec), { renderer: 'none' });
  view.error = assert.fail;
  assert.match(await view.toSVG(), /role-mark/, name);
}

test("every example's plots are valid", async () => {
  const folder = path.join(checkout, 'examples');
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.gcl'));
  const plots = files.map((name) => path.join(folder, name)).flatMap((file) => Object.values(plotsOf(readFileSync(file, 'utf8'), pathToFileURL(file).href)));
  assert.ok(plots.length >= 12);
  for (const plot of plots) await assertDrawable(plot);
});

const head = `index Part = { A, B, C };
index Step = range(0.0 h, 2.0 h, step: 1.0 h);
param day: Datetime = datetime("2027-01-01T00:00:00Z");
param mass: Mass[Part] = { Part#A: 100.0 g, Part#B: 200.0 g, Part#C: 400.0 g };
`;
const kinds = {
  number: '@mass',
  label: 'for p: Part { p }',
  flag: 'for p: Part { @mass[p] > 150.0 g }',
  time: '@day',
  text: '"word"',
};

test('every mark is valid with every kind of value on every channel, alone, in a layer and in a figure', async () => {
  const further = ['color', 'size', 'shape', 'opacity', 'detail', 'text', 'tooltip'];
  const properties = '{ opacity: 0.5, size: 3.0, stroke_width: 2.0, filled: true, color: "teal", interpolate: "step" }';
  let text = head;
  for (const mark of ['point', 'line', 'bar', 'area', 'rect', 'tick']) {
    for (const [kind, value] of Object.entries(kinds)) {
      const channels = further.map((channel) => `${channel}: ${value}`).join(', ');
      text += `plot ${mark}_${kind} = { mark: ${mark}, encode: { x: ${value}, y: @mass, ${channels} } };\n`;
    }
    text += `plot ${mark}_styled = { mark: ${mark} ${properties}, encode: { y: @mass }, title: "T", width: 90, height: 70 };\n`;
    const all = [...Object.keys(kinds), 'styled'].map((kind) => `${mark}_${kind}`).join(', ');
    text += `layer ${mark}_layer = { plots: [${all}] };\nfigure ${mark}_figure = { plots: [${all}], title: "F" };\n`;
  }
  const plots = Object.values(plotsOf(text));
  assert.equal(plots.length, 48);
  for (const plot of plots) await assertDrawable(plot);
});

test("axes are in the model's units, and start at zero only under bars and areas", () => {
  const plots = plotsOf(`${head}
    node heavy: Mass[Part] = for p: Part { @mass[p] * 10.0 } -> kg;
    plot light = { mark: line, encode: { x: for p: Part { p }, y: for p: Part { @mass[p] * 2.0 } } };
    plot bars = { mark: bar, encode: { x: for p: Part { p }, y: @heavy } };
    plot timed = { mark: area, encode: { x: for t: Step { t }, y: for t: Step { coord(t) } } };
    plot named = { mark: line, encode: { y: for p: Part { @mass[p] * 2.0 } -> kg }, y_label: "Weight (kilos)" };
    layer both = { plots: [light, bars] };
    layer unlike = { plots: [light, timed] };`);
  const column = (spec, channel) => [spec.encoding[channel].title, ...spec.data.values.map((row) => Number(row[channel].toPrecision(9)))];
  assert.deepEqual(column(plots.light.spec, 'y'), ['Mass (g)', 200, 400, 800]);
  assert.deepEqual(column(plots.both.spec.layer[1], 'y'), ['Mass (g)', 1000, 2000, 4000]);
  assert.deepEqual(column(plots.timed.spec, 'x'), ['Time (h)', 0, 1, 2]);
  assert.deepEqual(column(plots.timed.spec, 'y'), ['Time (h)', 0, 1, 2]);
  assert.deepEqual(column(plots.named.spec, 'y'), ['Weight (kilos)', 0.2, 0.4, 0.8]);
  const zero = (spec, channel) => spec.encoding[channel].scale.zero;
  assert.deepEqual([zero(plots.light.spec, 'y'), zero(plots.bars.spec, 'y'), zero(plots.timed.spec, 'x')], [false, true, false]);
  assert.equal(plots.unlike.spec.resolve.scale.y, 'independent');
});

test('what the language accepts but cannot be drawn says why', async () => {
  const plots = plotsOf(
    `plot empty = { mark: point };
    plot faint = { mark: point { opacity: 2.0 }, encode: { x: 1.0 } };
    plot thin = { mark: line { stroke_width: -1.0 }, encode: { x: 1.0 } };
    plot curvy = { mark: line { interpolate: "curvy" }, encode: { x: 1.0 } };
    plot flat = { mark: line, encode: { x: 1.0 }, height: 0.0 };
    plot solid = { mark: point { filled: true }, encode: { x: 1.0 } };
    layer over = { plots: [solid, faint] };
    figure none = { plots: [] };`,
    'untitled:classic',
    'classic',
  );
  const reasons = { empty: /channel/, faint: /opacity/, thin: /stroke_width/, curvy: /monotone/, flat: /height/, over: /`faint`/, none: /no plot/ };
  for (const [name, reason] of Object.entries(reasons)) assert.match(plots[name].failure, reason);
  await assertDrawable(plots.solid);
});
