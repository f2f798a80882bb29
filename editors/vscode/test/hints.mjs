// How hints are drawn, and how suggestions are ranked and taken.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { code, saves, shows } from './session.mjs';
import { checkout, eventually } from './workbench.mjs';

/** The pixel at which the last place of a word starts, in the drawn line that has the other text. */
function leftOf(line, word) {
  return code.page.evaluate(
    ([inLine, wanted]) => {
      const { document, NodeFilter } = globalThis;
      const plain = (node) => node.textContent.replaceAll('\u00a0', ' ');
      const drawn = [...document.querySelectorAll('.editor-instance .view-line')].find((each) => plain(each).includes(inLine));
      let offset = plain(drawn).lastIndexOf(wanted);
      const texts = document.createTreeWalker(drawn, NodeFilter.SHOW_TEXT);
      while (offset >= texts.nextNode().length) offset -= texts.currentNode.length;
      const range = document.createRange();
      range.setStart(texts.currentNode, offset);
      range.setEnd(texts.currentNode, offset + 1);
      return range.getBoundingClientRect().left;
    },
    [line, word],
  );
}

const inLine = (...places) =>
  eventually(async () => {
    const lefts = await Promise.all(places.map(([line, word]) => leftOf(line, word)));
    assert.ok(Math.max(...lefts) - Math.min(...lefts) < 1.5, `${places.join(' | ')} start at ${lefts}`);
  });

const model = `pub index Part = { Arm, Radio };
pub index Mode = { Idle, Busy };
param k: Power = 2.0 W;
param draw: Power[Part],
param mass: Mass[Part],
param on:   Bool[Part, Mode]
  = table[Part, (_, _, Mode)] {
      :       _,         _,        Idle,   Busy; // head
      Arm:    3.0 * @k,  350.0 g,  1 > 2,  true; // arm
      Radio:  8.0 W,     40.0 g,   false,  1<2;  // radio
  };
param count: Int[Fin(2)], param rest: Int[Fin(2)] = table[Fin(2), (_, _)] {
  : _,      _;
    1 + 1,  71;
    30,     72;
};
param tabbed: Int[Part], param z: Int[Part] = table[Part, (_, _)] {
\t      :\t_  ,\t_;
\tArm   :\t5+5,\t81;
\tRadio :\t333,\t82;
};
node total: Power = sum(@draw);
node steps: Int[Fin(20)] = for i: Fin(20) { 100 + to_int(i) };
assert low = @total < 1.0 W;
assert high = @total > 1.0 W;
`;

test('columns that line up in the source line up to the pixel', async () => {
  await code.create('columns.gcl', model);
  await code.command('View: Close Editors in Other Groups');
  await shows('// arm', /@k = 6 W,/);
  await inLine(['param draw', 'Power'], ['param mass', 'Mass'], ['param on', 'Bool']);
  await inLine(['// head', 'Idle'], ['// arm', '1 > 2'], ['// radio', 'false']);
  await inLine(['// head', '//'], ['// arm', '//'], ['// radio', '//']);
  await inLine(['_ count', '_ count'], ['71;', '1 + 1'], ['72;', '30']);
  await inLine(['_ count', '_ rest'], ['71;', '71'], ['72;', '72']);
  await inLine(['_ tabbed', '_ z'], ['81;', '81'], ['82;', '82']);
});

test('a failing verdict has a colour of its own in both themes', async () => {
  const colour = (verdict) =>
    code.page
      .locator('.editor-instance .view-line span span', { hasText: verdict })
      .evaluate((span) => globalThis.getComputedStyle(span).color);
  for (const [theme, red] of Object.entries({ Light: 'rgb(181, 32, 13)', Dark: 'rgb(255, 123, 114)' })) {
    await code.useTheme(theme);
    await eventually(async () => assert.equal(await colour('FAIL'), red));
    assert.notEqual(await colour('PASS'), red);
  }
});

test("a hint's tooltip has the whole value", async () => {
  await code.page.locator('.editor-instance .view-line span span', { hasText: '[20]' }).hover();
  await code.page.locator('.monaco-hover td', { hasText: '111' }).waitFor();
  await code.page.mouse.move(0, 0);
});

test('a hint stays while its formula is half typed', async () => {
  await code.goTo('sum(@draw)', 'sum(@draw)'.length);
  await code.type(' * ');
  await shows('node total', /was 14 W/);
  await code.type('2.0');
  await shows('node total', /= 28 W/);
  await saves(model.replace('sum(@draw)', 'sum(@draw) * 2.0'));
});

test('a wide table keeps its padding in view', async () => {
  const columns = Array.from({ length: 14 }, (_, column) => `c${column}`);
  const rows = Array.from({ length: 190 }, (_, row) => `    ${columns.map(() => '1,').join('  ').slice(0, -4)} ${1000 + row};`);
  await code.create(
    'wide.gcl',
    `${columns.map((name) => `param ${name}: Int[Fin(190)]`).join(', ')} = table[Fin(190), (${columns.map(() => '_').join(', ')})] {
  : ${columns.map(() => '_').join(',  ')};
${rows.join('\n')}
};
`,
  );
  await code.goTo('1130;');
  await shows('1150;', /#150 *1, {5}1,/);
  await inLine(['1110;', '1110'], ['1150;', '1150']);
});

test('in a narrow editor, the names of slots push no column out of view', async () => {
  await code.create('narrow.gcl', readFileSync(path.join(checkout, 'examples/power_budget.gcl'), 'utf8'));
  await shows('Imaging;', /_ draw,/);
  await code.command('View: New Editor Group to the Right');
  await shows('Imaging;', /Imaging; ?draw, ?installed/);
  await code.command('View: Join All Editor Groups');
  await code.open('narrow.gcl');
  await shows('Imaging;', /_ draw,/);
});

const parts = `pub index Part = { Arm, Radio };
pub index Mode = { Idle, Busy };
const unit Wh: Energy = 3600.0 J;
param mass: Mass[Part] = { Part#Arm: 1.0 kg, Part#Radio: 2.0 kg };
`;

test('in a subscript, the label is the first suggestion', async () => {
  await code.create('typed.gcl', parts);
  await code.press('Control+End');
  await code.insert('node arm: Mass = @mass');
  await code.type('[');
  await code.suggests('Part#Arm');
  for (const [letter, key] of Object.entries({ r: 'Part#Radio', A: 'Part#Arm' })) {
    await code.type(letter);
    await code.page.locator('.suggest-widget.visible .monaco-list-row.focused .highlight').first().waitFor();
    await code.suggests(key);
    await code.press(letter === 'A' ? 'Tab' : 'Backspace');
  }
  await code.press('End');
  await code.type(';\n');
  await saves(`${parts}node arm: Mass = @mass[Part#Arm];\n`);
});

test('table writes every column of a multi-declaration, and Tab passes a unit that is typed out', async () => {
  const before = code.saved();
  const slots = 'param draw: Power[Part], param on: Bool[Part, Mode] = ';
  await code.insert(slots);
  await code.type('table');
  await code.suggests('table[Part, (_, Mode)]');
  await code.press('Tab');
  for (const cell of ['5.0 W', 'true', 'false', '6.0 W', 'true', 'true']) {
    await code.type(cell);
    await code.suggests(new RegExp(`^${cell.split(' ').at(-1)}(?!h)`));
    await code.press('Tab');
  }
  const rows = '    : _, Idle, Busy;\n    Arm: 5.0 W, true, false;\n    Radio: 6.0 W, true, true;\n';
  await saves(`${before}${slots}table[Part, (_, Mode)] {\n${rows}};`);
});

test('after a value with its unit, Tab goes to the next cell while suggestions show', async () => {
  const wanted = code.saved().replace('6.0 W, true', '250.0 W, false');
  await code.goTo('false;');
  await code.command('Go to Next Cell');
  await code.cursorReaches('6.0 W', '6.0 W'.length);
  await code.type('250.0 W');
  await code.suggests(/^W(?!h)/);
  await code.press('Tab');
  await code.page.locator('.statusbar').getByText('(4 selected)').waitFor();
  await code.type('false');
  await saves(wanted);
  await code.press('Escape');
});
