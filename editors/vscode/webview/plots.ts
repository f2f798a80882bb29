import type { Plot, SavedPlot } from '../src/protocol';
import { Drawing, paper, themeLook } from './chart';
import { button, element, keyNames, setText } from './dom';
import { coalesced, type Model } from './model';

/** One declaration. Its last drawing stays, dimmed, while it cannot be drawn. */
class PlotCard {
  private readonly note = element('p', { class: 'note' });
  private readonly frame = element('div', { class: 'drawing' });
  private readonly controls = element('p', { class: 'note controls' });
  private readonly saveButton: HTMLButtonElement;
  readonly root: HTMLDetailsElement;
  id: string | undefined;
  private spec: object | undefined;
  private drawing: Drawing | undefined;
  private problem = '';

  readonly draw = coalesced(async () => {
    const width = this.frame.clientWidth;
    if (!this.spec || !this.root.open || width === 0) return;
    try {
      const drawing = await Drawing.of(this.spec, width, themeLook(), this.drawing?.zoom);
      this.drawing?.dispose();
      this.drawing = drawing;
      this.frame.replaceChildren(drawing.element);
      this.problem = '';
    } catch (error) {
      this.problem = error instanceof Error ? error.message : String(error);
    }
    this.showState();
  });

  constructor(
    private readonly model: Model,
    private plot: Plot,
  ) {
    const source = button('Source', `Go to the declaration of ${plot.name}`, () => {
      model.reveal(this.plot.location, true);
    });
    this.saveButton = button('Save as SVG', `Save ${plot.name} as it is zoomed, on a white background`, () => {
      this.save().catch((error: unknown) => {
        model.report(`${plot.name} could not be saved: ${String(error)}`);
      });
    });
    const heading = element('summary', {}, element('span', { class: 'name' }, plot.name));
    const actions = element('div', { class: 'actions' }, this.saveButton, source);
    this.root = element('details', { class: 'plot' }, heading, actions, this.note, this.frame, this.controls);
    this.root.open = !plot.hidden;
    this.root.addEventListener('toggle', this.draw);
  }

  update(plot: Plot): void {
    if (plot.hidden !== this.plot.hidden) this.root.open = !plot.hidden;
    this.plot = plot;
    this.showState();
    if (!plot.spec) return;
    this.id = plot.id;
    this.spec = plot.spec;
    this.draw();
  }

  dispose(): void {
    this.spec = undefined;
    this.drawing?.dispose();
    this.root.remove();
  }

  private async save(): Promise<void> {
    if (!this.spec) return;
    const copy = await Drawing.of(this.spec, this.frame.clientWidth, paper, this.drawing?.zoom);
    const argument: SavedPlot = { model: this.model.uri, name: this.plot.name, svg: await copy.svg() };
    copy.dispose();
    await this.model.act('command', { name: 'savePlot', argument });
  }

  private showState(): void {
    const failure = this.plot.failure ?? this.problem;
    const notices = [...this.plot.notices, ...(this.drawing?.omissions ?? [])];
    setText(this.note, failure ? `Cannot be drawn: ${failure}` : notices.join('; '));
    setText(this.controls, this.drawing?.zooms ? keyNames('Ctrl+wheel zooms, a drag pans, a double click resets') : '');
    this.note.classList.toggle('unavailable', failure !== '');
    this.frame.classList.toggle('stale', failure !== '');
    this.saveButton.hidden = failure !== '' || !this.drawing;
  }
}

/** The file's plots, figures and layers. Those that are hidden start folded. */
export class Plots {
  private readonly list = element('div');
  private readonly empty = element('p', { class: 'note' });
  readonly root = element('div', {}, this.list, this.empty);
  private cards = new Map<string, PlotCard>();
  /** The specifications in use, by id. A plot that is renamed keeps its own. */
  private specs = new Map<string, object>();

  readonly refresh = coalesced(async () => {
    const { plots } = await this.model.ask('plots', { known: [...this.specs.keys()] });
    const cards = new Map<string, PlotCard>();
    const specs = new Map<string, object>();
    for (const plot of plots) {
      if (cards.has(plot.name)) continue;
      const card = this.cards.get(plot.name) ?? new PlotCard(this.model, plot);
      const next = this.list.children[cards.size] ?? null;
      if (next !== card.root) this.list.insertBefore(card.root, next);
      cards.set(plot.name, card);
      const spec = plot.spec ?? this.specs.get(plot.id ?? '');
      if (spec) specs.set(plot.id ?? '', spec);
      card.update({ ...plot, spec: plot.id === card.id ? undefined : spec });
    }
    for (const [name, card] of this.cards) if (!cards.has(name)) card.dispose();
    this.cards = cards;
    this.specs = specs;
    setText(this.empty, plots.length > 0 ? '' : 'This file declares no plot, figure or layer.');
  });

  constructor(private readonly model: Model) {}

  redraw(): void {
    for (const card of this.cards.values()) card.draw();
  }

  dispose(): void {
    for (const card of this.cards.values()) card.dispose();
  }
}
