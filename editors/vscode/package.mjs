// Packs the built extension and a server into a .vsix. `files` in package.json lists what goes in.
//
//   node package.mjs SERVER_FOLDER TARGET OUTPUT
//
// SERVER_FOLDER holds graphcal-ls, or graphcal-ls.exe, and its licences. TARGET is a platform as VS Code names it,
// such as linux-x64, win32-x64 or darwin-arm64.

import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { createVSIX } from '@vscode/vsce';

const here = (name) => path.join(import.meta.dirname, name);

function refuse(problem) {
  console.error(`error: ${problem}`);
  process.exit(1);
}

/**
 * VS Code's page for an extension shows only the pictures that are on an https site or inside the text, and the
 * Marketplace only the former. `baseUrl` is where the repository's files can be downloaded, if they are published.
 */
function readme(baseUrl) {
  const address = (link) =>
    baseUrl
      ? new URL(link, `${baseUrl.replace(/\/$/, '')}/editors/vscode/`).href
      : `data:image/png;base64,${readFileSync(here(link), 'base64')}`;
  return readFileSync(here('README.md'), 'utf8').replaceAll(/(?<=!\[[^\]]*\]\()[^)]+\.png(?=\))/g, address);
}

if (process.argv.length !== 5) refuse('expected a folder with the server, a target such as linux-x64, and the file to write');
const [server, target, output] = process.argv.slice(2);
const program = target.startsWith('win32-') ? 'graphcal-ls.exe' : 'graphcal-ls';
if (!existsSync(path.join(server, program))) refuse(`a package for ${target} needs ${program} in ${server}`);
const baseUrl = process.env.GRAPHCAL_BASE_URL;
if (baseUrl && !baseUrl.startsWith('https://')) refuse(`GRAPHCAL_BASE_URL must start with https://, but is ${baseUrl}`);

const stage = mkdtempSync(path.join(tmpdir(), 'graphcal-vsix-'));
try {
  const elsewhere = { LICENSE: here('../../LICENSE'), server };
  for (const name of ['package.json', ...JSON.parse(readFileSync(here('package.json'), 'utf8')).files]) {
    cpSync(elsewhere[name] ?? here(name), path.join(stage, name), { recursive: true, dereference: true });
  }
  chmodSync(path.join(stage, 'server', program), 0o755);
  writeFileSync(path.join(stage, 'README.md'), readme(baseUrl));
  mkdirSync(path.dirname(output), { recursive: true });
  await createVSIX({
    cwd: stage,
    packagePath: path.resolve(output),
    target,
    dependencies: false,
    allowMissingRepository: true,
    // This also checks the pictures' addresses against the Marketplace's rules.
    rewriteRelativeLinks: Boolean(baseUrl),
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
