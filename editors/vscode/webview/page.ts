// The panel, as it shows one document.

import type { SheetOptions, Value } from '../src/protocol';
import { type Addon, Addons } from './addon';
import { addons } from './addons';
import { button, element, setText } from './dom';
import { Failing } from './failing';
import { ValueList } from './list';
import type { Model } from './model';
import { Plots } from './plots';
import { Table } from './sheet/table';

/** The value that each document's table showed last. */
const lastChosen = new Map<string, string>();

export class Page {
  readonly root = element('div');
  readonly addons = new Addons();
  readonly failing: Failing;
  readonly table: Table;
  private readonly list: ValueList;
  private readonly plots: Plots;
  private readonly sections: [HTMLDetailsElement, () => void][];
  private readonly addonSections = new Map<Addon, HTMLDetailsElement>();
  private readonly tried = element('code');
  private readonly whatIf: HTMLElement;

  constructor(
    readonly model: Model,
    options: SheetOptions,
  ) {
    this.failing = new Failing(model);
    this.table = new Table(this, options);
    this.list = new ValueList(this);
    this.plots = new Plots(model);
    const clear = button('Clear', 'Show the values of the model again', () => {
      this.table.box.clear();
    });
    this.whatIf = element('p', { class: 'what-if', role: 'status', hidden: '' }, element('b', {}, 'What-if'), this.tried, clear);
    const parts = { Table: this.table, Values: this.list, Plots: this.plots };
    this.sections = Object.entries(parts).map(([title, part]) => {
      const section = element('details', { class: 'part', open: '' }, element('summary', {}, title), part.root);
      const refresh = () => {
        if (section.open) part.refresh();
      };
      // This fires for the opening above too, which is the first load.
      section.addEventListener('toggle', refresh);
      return [section, refresh];
    });
    const tools = element('div', { class: 'bar tools' });
    this.root.append(element('header', {}, this.whatIf, this.failing.root), tools, ...this.sections.map(([section]) => section));
    for (const make of addons) this.add(make(this), tools);
    this.failing.refresh();
  }

  open(addon: Addon): void {
    const section = this.addonSections.get(addon);
    if (!section) return;
    section.hidden = false;
    section.open = true;
    section.scrollIntoView({ block: 'nearest' });
  }

  close(addon: Addon): void {
    this.addonSections.get(addon)?.toggleAttribute('hidden', true);
  }

  choose(name: string): void {
    this.table.choose(name);
  }

  listed(values: Value[]): void {
    const name = lastChosen.get(this.model.uri) ?? values.find(({ shape }) => shape.length > 0)?.name;
    if (this.table.source.name === undefined && name !== undefined) this.table.source.choose(name, this.table.source.sliced);
  }

  shows(names: string[]): void {
    if (names[0] !== undefined) lastChosen.set(this.model.uri, names[0]);
    this.list.mark(names);
  }

  tryOut(whatIf: string | undefined): void {
    if (whatIf === this.model.whatIf) return;
    this.model.whatIf = whatIf;
    this.whatIf.hidden = whatIf === undefined;
    setText(this.tried, whatIf ?? '');
    this.root.classList.toggle('trying', whatIf !== undefined);
    this.refresh();
  }

  refresh(): void {
    this.failing.refresh();
    for (const [, refresh] of this.sections) refresh();
    for (const addon of this.addons.all) addon.refresh?.();
  }

  focus(): void {
    (this.table.source.sheet ? this.table : this.list).grid.focus();
  }

  /** For another size or theme. */
  redraw(): void {
    this.list.grid.fit();
    this.table.grid.fit();
    this.plots.redraw();
  }

  dispose(): void {
    this.plots.dispose();
  }

  private add(addon: Addon, tools: HTMLElement): void {
    this.addons.all.push(addon);
    if (addon.section) {
      const section = element('details', { class: 'addon', hidden: '' }, element('summary', {}, addon.section.title), addon.section.root);
      this.addonSections.set(addon, section);
      this.sections[0]?.[0].after(section);
    }
    if (addon.tools) tools.append(addon.tools);
    addon.refresh?.();
  }
}
