// What VS Code asks the server after a key, which the benchmark asks too.

import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { test } from 'node:test';
import { listed, reads } from './cells.mjs';
import { code, shows } from './session.mjs';
import { checkout, eventually } from './workbench.mjs';

const model = `pub index Part = { Arm, Radio };
param draw: Power[Part] = table[Part] {
    Arm:   12.0 W;
    Radio: 8.0 W;
};
param margin: Dimensionless = 1.0;
node load: Power = sum(@draw) * @margin;
assert modest = @load < 45.0 W;
`;

test('the benchmark asks what the editor does after a key, with the panel open', async () => {
  const log = path.join(code.scratch, 'traffic');
  const script = `#!/bin/sh\n[ "$1" = lsp ] || exec '${checkout}/build/graphcal-ls' "$@"\ntee '${log}' | '${checkout}/build/graphcal-ls' "$@"`;
  writeFileSync(path.join(code.folder, 'recorded'), script, { mode: 0o755 });
  code.configure({ 'graphcal.server.path': './recorded' });
  await code.create('traffic.gcl', model);
  await eventually(() => assert.match(readFileSync(log, 'utf8'), /traffic\.gcl/));
  await code.command('Show Values and Plots');
  await reads(listed('load'), '20 W');
  await code.open('traffic.gcl');
  await code.goTo('12.0', 1);
  const start = readFileSync(log, 'utf8').length;
  await code.type('0');
  await shows('node load', /110 W/);
  await code.type('0');
  await shows('node load', /1,?010 W/);

  const wanted = JSON.parse(readFileSync(path.join(checkout, 'tests/bench/bursts.json'), 'utf8'))['VS Code'];
  await eventually(() => {
    const sent = readFileSync(log, 'utf8').slice(start);
    const asked = new Set(Array.from(sent.slice(sent.indexOf('didChange')).matchAll(/"id":\d+,"method":"([^"]+)"/g), (found) => found[1]));
    // These depend on what the editor has cached, and on where the mouse is.
    const occasional = /Highlight|hover|resolve|semanticTokens\/(range|full$)/;
    assert.deepEqual([...asked].filter((method) => !occasional.test(method)).sort(), wanted.toSorted());
  });
  await code.save();
  code.configure({});
});
