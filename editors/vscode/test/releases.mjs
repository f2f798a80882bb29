// A new model in the latest release, and a slip in one, with no setting.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { code, errorCount, saves, shows } from './session.mjs';
import { eventually } from './workbench.mjs';

const warningCount = () => code.page.locator('.editor-instance .squiggly-warning').count();
const status = (text) => code.page.locator('.statusbar-item[aria-label*="edition"]', { hasText: text });

test("a model in today's style has no error, and all its values", async () => {
  await code.create(
    'today.gcl',
    `pub index Bay = { Fore, Mid, Aft };
param r: Length = 0.5 m;
param crates: Int = 7;
node rim: Length = 2 * PI * @r;
node pallets: Int = div_ceil(@crates, 4);
node cargo: Mass[Bay] = table[Bay] {
    Fore: 4.0 kg;
    Mid:  todo<Mass> {};
    Aft:  9.0 kg;
};
node aft: Mass = @cargo[Bay#Aft] * @crates;
`,
  );
  await shows('node rim', /3\.141593 m/);
  await shows('node pallets', /= 2/);
  await shows('node cargo', /4 to 9 kg/);
  await shows('node aft', /63 kg/);
  await status('alpha.46').waitFor();
  assert.equal((await errorCount()) + (await warningCount()), 0);
});

const slip = 'param mass: Mass = 5.0 kg;\nnode twice: Mass = mass * 2.0;\n';

test('a forgotten @ is marked, and can be fixed or pinned', async () => {
  await code.create('slip.gcl', slip);
  await shows('node twice', /10 kg/);
  await status('classic').waitFor();
  await eventually(async () => assert.equal(await warningCount(), 1));
  await code.goTo('mass * 2.0');
  await code.press('Control+.');
  await code.page.locator('.action-widget').getByText('Pin this folder to classic').waitFor();
});

test('the first fix adds it', async () => {
  await code.press('Enter');
  await saves(slip.replace('= mass', '= @mass'));
  await status('alpha.46').waitFor();
  await eventually(async () => assert.equal(await warningCount(), 0));
});
