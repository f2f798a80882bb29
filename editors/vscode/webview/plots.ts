import type { View } from 'vega';
import type { Plot } from '../src/protocol';
import { drawChart } from './chart';
import { button, element, setText } from './dom';
import { coalesced, type Model } from './model';

/** One declaration. Its last drawing stays, dimmed, while it cannot be drawn. */
class PlotCard {
  private readonly note = element('p', { class: 'note' });
  private readonly drawing = element('div', { class: 'drawing' });
  readonly root: HTMLDetailsElement;
  id: string | undefined;
  private spec: object | undefined;
  private view: View | undefined;
  private problem = '';

  readonly draw = coalesced(async () => {
    const width = this.drawing.clientWidth;
    if (!this.spec || !this.root.open || width === 0) return;
    try {
      const drawn = await drawChart(this.spec, width);
      this.view?.finalize();
      this.view = drawn.view;
      this.drawing.replaceChildren(drawn.element);
      this.problem = '';
    } catch (error) {
      this.problem = String(error);
    }
    this.showState();
  });

  constructor(
    model: Model,
    private plot: Plot,
  ) {
    const source = button('Source', `Go to the declaration of ${plot.name}`, () => {
      model.reveal(this.plot.location, true);
    });
    const heading = element('summary', {}, element('span', { class: 'name' }, plot.name));
    this.root = element('details', { class: 'plot' }, heading, source, this.note, this.drawing);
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
    this.view?.finalize();
    this.root.remove();
  }

  private showState(): void {
    const failure = this.plot.failure ?? this.problem;
    setText(this.note, failure ? `Cannot be drawn now: ${failure}` : this.plot.notices.join('; '));
    this.drawing.classList.toggle('stale', failure !== '');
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
