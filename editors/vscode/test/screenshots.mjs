// What scripts/screenshots runs.

import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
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

async function forTheDocs() {
  const images = path.join(checkout, 'docs/images');
  await code.start({ width: 1600, height: 1000 });
  const drone = changeExample('survey_drone.gcl', '30.0 min', '35.0 min');
  await openWithPanel('survey_drone.gcl');
  await code.panel.locator('.drawing svg').scrollIntoViewIfNeeded();
  await code.page.screenshot({ path: path.join(images, 'vscode.png') });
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
