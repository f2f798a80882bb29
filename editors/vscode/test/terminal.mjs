// A program in a terminal of its own, and a picture of what it shows.

import { execFileSync } from 'node:child_process';
import * as path from 'node:path';

/** The runs of text on a screen that tmux has captured, each with the style that its escape codes gave it. */
function styledRuns(screen) {
  let style = {};
  const runs = [];
  const [first, ...rest] = screen.split('\u001b[');
  runs.push({ text: first, style });
  for (const part of rest) {
    const end = part.indexOf('m');
    const codes = part.slice(0, end).split(';');
    style = { ...style };
    while (codes.length > 0) {
      const code = codes.shift();
      if (code === '0' || code === '') style = {};
      if (code === '1') style.fontWeight = 'bold';
      if (code.startsWith('4:') || code === '4') style.textDecoration = 'underline';
      if (code === '39') delete style.color;
      if (code === '49') delete style.background;
      const property = { 38: 'color', 48: 'background', 58: 'textDecorationColor' }[code];
      if (property) style[property] = `rgb(${codes.splice(0, codes[0] === '2' ? 4 : 2).slice(1)})`;
    }
    runs.push({ text: part.slice(end + 1), style });
  }
  return runs;
}

export class Terminal {
  /** The tmux server is a private one, with its socket in `scratch`. */
  constructor(scratch, command, { columns, lines }) {
    this.socket = path.join(scratch, 'tmux');
    this.#tmux('new-session', '-d', '-x', String(columns), '-y', String(lines), ...command);
  }

  #tmux(...words) {
    return execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', this.socket, ...words], { encoding: 'utf8' });
  }

  text() {
    return this.#tmux('capture-pane', '-p');
  }

  press(...keys) {
    this.#tmux('send-keys', ...keys);
  }

  async screenshot(browser, file) {
    const page = await browser.newPage({ viewport: { width: 2000, height: 1000 } });
    await page.evaluate(
      (runs) => {
        const { document } = globalThis;
        const screen = document.body.appendChild(document.createElement('pre'));
        screen.style = `display: inline-block; font: 15px/19px "DejaVu Sans Mono"; padding: 8px`;
        screen.style.background = runs.find(({ style }) => style.background)?.style.background ?? 'black';
        for (const { text, style } of runs) {
          const span = screen.appendChild(document.createElement('span'));
          span.textContent = text;
          Object.assign(span.style, style);
        }
      },
      styledRuns(this.#tmux('capture-pane', '-p', '-e', '-N').trimEnd()),
    );
    await page.locator('pre').screenshot({ path: file });
    await page.close();
  }

  close() {
    this.#tmux('kill-session');
  }
}
