// The one VS Code that all the parts of editor.test.mjs share, since it is slow to start.

import assert from 'node:assert/strict';
import { after, afterEach, before } from 'node:test';
import { eventually, Workbench } from './workbench.mjs';

export const code = new Workbench();

export const shows = (start, pattern) => eventually(async () => assert.match(await code.drawn(start), pattern));
export const saves = (wanted) => eventually(async () => assert.equal(await code.save(), wanted));
export const errorCount = () => code.page.locator('.editor-instance .squiggly-error').count();
export const notification = (text) => code.page.locator('.notification-toast', { hasText: text });

export async function retype(place, old, replacement) {
  const wanted = code.saved().replace(place, place.replace(old, replacement));
  await code.goTo(place, place.indexOf(old));
  await code.press(...Array.from(old, () => 'Delete'));
  await code.type(replacement);
  await saves(wanted);
}

before(async () => {
  await code.start();
  await code.open('power_budget.gcl');
  await shows('node peak_load', /43 W/);
});
// With SCREENSHOTS set to a folder, the window is kept as each test leaves it.
afterEach(async ({ name }) => {
  const folder = process.env.SCREENSHOTS;
  if (folder) await code.page.screenshot({ path: `${folder}/${name.replaceAll(/\W+/g, '-')}.png` });
});
after(() => code.stop());
