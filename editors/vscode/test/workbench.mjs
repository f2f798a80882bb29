// A real VS Code (code-server) with the built .vsix in a clean profile, shown in a headless Chromium.

import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';

export const checkout = path.resolve(import.meta.dirname, '../../..');

/** The editor keeps its defaults. These only quieten the rest of the window, and save files as the desktop does. */
const quietSettings = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'files.autoSave': 'off',
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
};

/** Repeats the assertions until they hold. */
export async function eventually(assertions) {
  for (const deadline = Date.now() + 60_000; ; await sleep(100)) {
    try {
      return await assertions();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class Workbench {
  scratch = mkdtempSync(path.join(tmpdir(), 'graphcal-vscode-'));
  folder = path.join(this.scratch, 'examples');
  /** The first folder on the PATH that VS Code sees. */
  programs = path.join(this.scratch, 'bin');
  switchedOff = new Set(['telemetry', 'update-check', 'workspace-trust', 'proxy']);

  /** The default window is tall, since VS Code draws only the lines in view. */
  async start(viewport = { width: 1800, height: 1500 }) {
    if (!process.env.CODE_SERVER) throw new Error('CODE_SERVER is not set; run scripts/test vscode');
    cpSync(path.join(checkout, 'examples'), this.folder, { recursive: true });
    mkdirSync(path.join(this.scratch, 'data/User'), { recursive: true });
    writeFileSync(path.join(this.scratch, 'data/User/settings.json'), JSON.stringify(quietSettings));

    mkdirSync(this.programs);
    this.install(path.join(checkout, 'build/graphcal-ls.vsix'));
    const { command, env } = this.#codeServer;
    const switchedOff = [...this.switchedOff].map((name) => `--disable-${name}`);
    this.server = spawn('node', [...command, '--auth=none', '--bind-addr=127.0.0.1:0', ...switchedOff], {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    this.address = await this.#address();

    this.browser = await chromium.launch({
      executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
      ignoreDefaultArgs: ['--hide-scrollbars'],
      args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    this.page = await this.browser.newPage({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
    this.page.setDefaultTimeout(60_000);
    await this.openFolder(this.folder);
  }

  /** Loads the window anew, which starts the extensions again. */
  async openFolder(folder) {
    this.folder = folder;
    await this.page.goto(`${this.address}?folder=${encodeURIComponent(folder)}`, { timeout: 180_000 });
    await this.page.locator('.explorer-item').first().waitFor();
  }

  get #codeServer() {
    const profile = { config: 'config.yaml', 'user-data-dir': 'data', 'extensions-dir': 'extensions' };
    const flags = Object.entries(profile).map(([flag, name]) => `--${flag}=${path.join(this.scratch, name)}`);
    const PATH = this.programs + path.delimiter + process.env.PATH;
    // With VSCODE_CLI, VS Code keeps this PATH, rather than ask a login shell for one.
    const env = { ...process.env, PATH, VSCODE_CLI: '1', EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: this.scratch };
    return { command: [process.env.CODE_SERVER, ...flags], env };
  }

  install(vsix) {
    const { command, env } = this.#codeServer;
    execFileSync('node', [...command, '--install-extension', vsix], { env });
  }

  async #address() {
    for await (const line of createInterface(this.server.stdout)) {
      const found = /listening on (http:\S+)/.exec(line);
      if (!found) continue;
      setImmediate(() => this.server.stdout.resume());
      return found[1];
    }
    throw new Error('code-server stopped before it listened');
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid, 'SIGKILL');
      await once(this.server, 'exit');
    }
    rmSync(this.scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Writes a file into the folder, and opens it. */
  create(name, text) {
    writeFileSync(path.join(this.folder, name), text);
    return this.open(name);
  }

  async open(name) {
    this.file = path.join(this.folder, name);
    const item = this.page.getByRole('treeitem', { name });
    // The watcher misses a file that is written while the window is still starting.
    await item.waitFor({ timeout: 10_000 }).catch(() => this.command('Refresh Explorer'));
    await item.dblclick();
    await this.page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).first().waitFor();
  }

  /** For a file in a subfolder, or while the explorer is hidden. */
  async openByPath(name) {
    this.file = path.join(this.folder, name);
    await this.#quickInput('Control+p', this.file, name.includes('/') ? path.dirname(name) : name);
    await this.page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).first().waitFor();
  }

  /** The page inside the values panel. */
  get panel() {
    return this.page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  configure(settings) {
    mkdirSync(path.join(this.folder, '.vscode'), { recursive: true });
    writeFileSync(path.join(this.folder, '.vscode/settings.json'), JSON.stringify(settings));
  }

  async #quickInput(shortcut, text, offered) {
    await this.press(shortcut);
    await this.page.locator('.quick-input-box input').fill(text);
    await this.page.locator('.quick-input-list .monaco-list-row.focused', { hasText: offered }).waitFor();
    await this.press('Enter');
  }

  command(title) {
    return this.#quickInput('F1', `>${title}`, title);
  }

  /** Puts the cursor at the first place in the saved file that has this text, plus `skip` characters. */
  async goTo(text, skip = 0) {
    const [line, column] = this.placeOf(text, skip);
    await this.#quickInput('Control+g', `:${line}:${column}`, `line ${line}`);
    await this.cursorReaches(text, skip);
  }

  placeOf(text, skip) {
    const saved = this.saved();
    if (!saved.includes(text)) throw new Error(`the file has no ${text}`);
    const lines = saved.slice(0, saved.indexOf(text) + skip).split('\n');
    return [lines.length, lines.at(-1).length + 1];
  }

  cursorReaches(text, skip = 0) {
    const [line, column] = this.placeOf(text, skip);
    return this.page.locator('.statusbar').getByText(new RegExp(`^Ln ${line}, Col ${column}\\b`)).waitFor();
  }

  saved() {
    return readFileSync(this.file, 'utf8');
  }

  async save() {
    await this.press('Control+s');
    return this.saved();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types key by key, so suggestions may open, and a later Enter or Tab may take one. */
  type(text) {
    return this.page.keyboard.type(text);
  }

  /** Puts text at the cursor through the clipboard, which opens no suggestions and closes no brackets. */
  async insert(text) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    const before = await this.texts('.editor-instance .view-line');
    await this.press('Control+v');
    await eventually(async () => assert.notDeepEqual(await this.texts('.editor-instance .view-line'), before));
  }

  /** Opens the editor's context menu at the cursor, and gives its items. */
  async contextMenu() {
    await this.press('Shift+F10');
    const items = this.page.locator('.monaco-menu .action-label:not(.separator)');
    await items.first().waitFor();
    return items;
  }

  /** Waits until the suggestion that Enter would take has this text. */
  suggests(text) {
    return this.page.locator('.suggest-widget.visible .monaco-list-row.focused', { hasText: text }).waitFor();
  }

  /** Chooses `Dark` or `Light` for the whole window. */
  async useTheme(brightness) {
    const themed = this.page.locator(`.monaco-workbench.${brightness === 'Dark' ? 'vs-dark' : 'vs'}`);
    if ((await themed.count()) === 0) await this.command('Toggle between Light/Dark Themes');
    await themed.waitFor();
  }

  async texts(selector) {
    const texts = await this.page.locator(selector).allInnerTexts();
    return texts.map((text) => text.replaceAll(/[\u00a0\u200a]/g, ' ').replaceAll('\u200c', ''));
  }

  /** A line as it is drawn, with its hints. */
  async drawn(start) {
    return (await this.texts('.editor-instance .view-line')).find((line) => line.includes(start)) ?? '';
  }
}
