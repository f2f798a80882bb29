// The values panel: the page that the extension shows beside a model.

import type { Addon } from './addon';
import { addons } from './addons';
import { consume, element, setText } from './dom';
import { ValueList } from './list';
import { connect, Model } from './model';
import { Plots } from './plots';
import { Table } from './table';

const problem = element('p', { class: 'problem', role: 'alert' });
const main = element('main', {}, element('p', { class: 'note' }, 'Open a Graphcal file to see its values.'));
document.body.append(problem, main);

/** The value that each document's table showed last. */
const lastChosen = new Map<string, string>();

class Page {
  readonly model: Model;
  readonly list: ValueList;
  private readonly table: Table;
  private readonly plots: Plots;
  private readonly sections: [HTMLDetailsElement, () => void][];
  private readonly addons = new Map<Addon, HTMLDetailsElement | undefined>();

  constructor(uri: string) {
    this.model = new Model(uri, (text) => {
      setText(problem, text);
    });
    this.table = new Table(this.model);
    this.plots = new Plots(this.model);
    this.list = new ValueList(this.model, this.choose.bind(this), (values) => {
      const name = lastChosen.get(uri) ?? values.find(({ shape }) => shape.length > 0)?.name;
      if (this.table.name === undefined && name !== undefined) this.choose(name);
    });
    const parts = { Values: this.list, Table: this.table, Plots: this.plots };
    this.sections = Object.entries(parts).map(([title, part]) => {
      const section = element('details', { open: '' }, element('summary', {}, title), part.root);
      const refresh = () => {
        if (section.open) part.refresh();
      };
      // This fires for the opening above too, which is the first load.
      section.addEventListener('toggle', refresh);
      return [section, refresh];
    });
    const tools = element('div', { class: 'bar' });
    main.replaceChildren(tools, ...this.sections.map(([section]) => section));
    for (const make of addons) {
      const addon = make(this);
      const section = addon.section && element('details', { hidden: '' }, element('summary', {}, addon.section.title), addon.section.root);
      this.addons.set(addon, section);
      if (section) main.lastElementChild?.before(section);
      if (addon.tools) tools.append(addon.tools);
      addon.refresh?.();
    }
  }

  open(addon: Addon): void {
    const section = this.addons.get(addon);
    if (!section) return;
    section.hidden = false;
    section.open = true;
    section.scrollIntoView({ block: 'nearest' });
  }

  close(addon: Addon): void {
    this.addons.get(addon)?.toggleAttribute('hidden', true);
  }

  choose(name: string): void {
    lastChosen.set(this.model.uri, name);
    this.table.choose(name);
    this.list.mark(name);
  }

  refresh(): void {
    for (const [, refresh] of this.sections) refresh();
    for (const addon of this.addons.keys()) addon.refresh?.();
  }

  /** For another size or theme. */
  redraw(): void {
    this.list.sheet.fit();
    this.table.sheet.fit();
    this.plots.redraw();
  }

  dispose(): void {
    this.plots.dispose();
  }
}

let page: Page | undefined;
let wasRunning = true;

connect((message) => {
  if (message.kind === 'document') {
    if (page?.model.uri !== message.uri) {
      page?.dispose();
      page = new Page(message.uri);
      setText(problem, '');
    } else {
      page.refresh();
    }
    if (message.name !== undefined) page.choose(message.name);
    return;
  }
  if (message.running !== wasRunning) setText(problem, message.running ? '' : 'The server is not running; these are its last values.');
  wasRunning = message.running;
  main.classList.toggle('stale', !message.running);
  if (message.running) page?.refresh();
});

// Outside a text box, undo and redo are the document's.
document.addEventListener('keydown', (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.target instanceof HTMLInputElement) return;
  if (key !== 'z' && key !== 'y') return;
  consume(event);
  void page?.model.act(key === 'y' || event.shiftKey ? 'redo' : 'undo', {});
});
document.addEventListener(
  'keydown',
  ({ key }) => {
    if (key === 'Escape' && wasRunning) setText(problem, '');
  },
  { capture: true },
);

// The keyboard lands on the list, unless the user has clicked elsewhere or been there before.
window.addEventListener('focus', () => {
  setTimeout(() => {
    if (document.activeElement === document.body) page?.list.sheet.focus();
  });
});

window.addEventListener('resize', () => page?.redraw());
new MutationObserver(() => page?.redraw()).observe(document.documentElement, { attributeFilter: ['style'] });
