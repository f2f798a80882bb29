// What scripts/screenshots runs.

import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Terminal } from './terminal.mjs';
import { checkout, eventually, Workbench } from './workbench.mjs';

const code = new Workbench();

/** For colours and drawings, which follow the hints. */
const settle = () => sleep(1500);

async function inNeovim(file, picture, { background, columns, lines, keys = [] }) {
  const settings = `set termguicolors background=${background} runtimepath+=${checkout}/editors/neovim`;
  const command = ['env', '-C', path.dirname(file), 'nvim', '--clean', '-n', '--cmd', settings, path.basename(file)];
  const terminal = new Terminal(mkdtempSync(path.join(code.scratch, 'terminal-')), command, { columns, lines });
  try {
    await eventually(() => assert.match(terminal.text(), /node +\w+ = /));
    await settle();
    if (keys.length > 0) terminal.press(...keys);
    await settle();
    await terminal.screenshot(code.browser, picture);
  } finally {
    terminal.close();
  }
}

async function openWithPanel(name) {
  await code.openByPath(name);
  await eventually(async () => assert.match((await code.texts('.editor-instance .view-line')).join('\n'), /(node|param) +\w+ ? = /));
  if ((await code.page.locator('iframe.webview').count()) === 0) {
    await code.command('Show Values and Plots');
    await code.command('View: Close Primary Side Bar');
  }
  await code.panel.getByRole('gridcell').first().waitFor();
  await settle();
}

/** Makes an assertion of the example fail. */
function changeExample(name, old, replacement) {
  const file = path.join(code.folder, name);
  writeFileSync(file, readFileSync(file, 'utf8').replace(old, replacement));
  return file;
}

const media = (name) => path.join(checkout, 'editors/vscode/media', name);

/** The Marketplace takes no SVG. */
async function drawIcon() {
  const page = await code.browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.goto(pathToFileURL(media('icon.svg')).href);
  await page.screenshot({ path: media('icon.png'), omitBackground: true });
  await page.close();
}

/** A picture of the part of the window that holds all of these. */
async function crop(name, ...parts) {
  await code.page.mouse.move(0, 0);
  await settle();
  const boxes = await Promise.all(parts.map((part) => part.boundingBox()));
  const margin = 3;
  const [x, y] = ['x', 'y'].map((side) => Math.min(...boxes.map((box) => box[side])) - margin);
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + margin - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + margin - y;
  await code.page.screenshot({ path: media(`walkthrough/${name}.png`), clip: { x, y, width, height } });
}

/** The starter model, after the edit that the walkthrough asks for. */
async function forTheWalkthrough() {
  writeFileSync(path.join(code.folder, 'budget.gcl'), readFileSync(media('starter.gcl'), 'utf8').replace('4.2 kg', '5.2 kg'));
  await code.command('View: Close All Editor Groups');
  await code.page.setViewportSize({ width: 1300, height: 1100 });
  await code.openByPath('budget.gcl');
  const line = (text) => code.page.locator('.editor-instance .view-line > span', { hasText: text });
  await line('FAIL').waitFor();
  await crop('hints', line(/A.param.is/), line(/node.total_mass/), line('FAIL'), line('PASS'));
  await code.goTo('5.2 kg');
  await code.command('Show Values and Plots');
  await code.panel.getByRole('gridcell').first().waitFor();
  await crop('grid', code.panel.locator('.table'), code.panel.locator('.list'));
  await code.page.locator('.codelens-decoration a').click();
  await code.panel.locator('.driver').first().waitFor();
  await crop('explanation', code.panel.locator('.explain'));
}

async function forTheDocs() {
  const images = path.join(checkout, 'docs/images');
  await code.start({ width: 1600, height: 1000 });
  await drawIcon();
  const drone = changeExample('survey_drone.gcl', '30.0 min', '35.0 min');
  await code.openByPath('survey_drone.gcl');
  await code.command('View: Toggle Minimap');
  await code.goTo('65.0 W');
  await openWithPanel('survey_drone.gcl');
  // The editor gets room for its longest line.
  await code.page.mouse.move(824, 500);
  await code.page.mouse.down();
  await code.page.mouse.move(990, 500, { steps: 4 });
  await code.page.mouse.up();
  await code.page.mouse.move(0, 0);
  await code.panel.locator('.drawing svg').waitFor();
  await settle();
  await code.page.screenshot({ path: path.join(images, 'vscode.png') });
  await forTheWalkthrough();
  const keys = ['/load:', 'Enter', '$', ':nohlsearch | GraphcalGrid draw', 'Enter'];
  await inNeovim(drone, path.join(images, 'neovim.png'), { background: 'dark', columns: 120, lines: 30, keys });
}

async function ofEveryExample(folder) {
  mkdirSync(folder, { recursive: true });
  await code.start({ width: 1600, height: 1400 });
  const models = readdirSync(code.folder, { recursive: true }).filter((name) => /^\w+\.gcl$|main\.gcl$/.test(name));
  for (const name of models) {
    const picture = (kind) => path.join(folder, `${name.split(/\W/)[0]}-${kind}.png`);
    const lines = readFileSync(path.join(code.folder, name), 'utf8').split('\n').length;
    await code.page.setViewportSize({ width: 1600, height: Math.max(19 * lines + 150, 1200) });
    await openWithPanel(name);
    for (const theme of ['Light', 'Dark']) {
      await code.useTheme(theme);
      await settle();
      await code.page.screenshot({ path: picture(theme.toLowerCase()) });
    }
    const size = { background: 'light', columns: 80, lines: Math.ceil(lines * 1.4) };
    await inNeovim(path.join(code.folder, name), picture('neovim'), size);
  }
}

try {
  await (process.argv[2] ? ofEveryExample(process.argv[2]) : forTheDocs());
} finally {
  await code.stop();
}
