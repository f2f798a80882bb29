// Bundles the extension and its panel into out/, with the licences of the packages that went into them.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import * as path from 'node:path';
import { build } from 'esbuild';

process.chdir(import.meta.dirname);
rmSync('out', { recursive: true, force: true });
const common = { bundle: true, minify: true, metafile: true, outdir: 'out', logLevel: 'warning' };
const bundles = await Promise.all([
  build({ ...common, entryPoints: ['src/extension.ts'], platform: 'node', target: 'node20', external: ['vscode'] }),
  build({ ...common, entryPoints: ['webview/panel.ts', 'webview/panel.css'], target: 'es2022' }),
]);

function licenceOf(folder) {
  const { name, version } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (file === undefined) throw new Error(`${name} is bundled, but has no licence file`);
  return `${name} ${version}\n\n${readFileSync(path.join(folder, file), 'utf8').trim()}\n`;
}

const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
writeFileSync('out/THIRD-PARTY-LICENSES.txt', [...packages].sort().map(licenceOf).join(`\n${'-'.repeat(80)}\n\n`));
