import { button, counted, element } from './dom';
import { coalesced, type Model } from './model';

/** The assertions that fail, pinned at the top of the panel. */
export class Failing {
  readonly root = element('section', { class: 'failing', 'aria-label': 'Failing assertions', tabindex: '-1', hidden: '' });
  private shown = '';
  private wantsFocus = false;

  readonly refresh = coalesced(async () => {
    const { failing: { count, first } = { count: 0, first: [] } } = await this.model.ask('values', { count: 0, failing: true });
    const wanted = JSON.stringify([count, first]);
    if (wanted !== this.shown) {
      this.shown = wanted;
      const lines = first.map(({ name, formula, text, location }) => {
        const source = button(name, 'Go to the assertion', () => {
          this.model.reveal(location, true);
        });
        return element('p', {}, element('span', { class: 'fail' }, '✗'), source, element('code', {}, formula), element('span', { class: 'why' }, text));
      });
      const more = count > first.length ? [element('p', {}, `${counted(count - first.length, 'more assertion')} failing.`)] : [];
      this.root.replaceChildren(...lines, ...more);
      this.root.hidden = count === 0;
    }
    if (this.wantsFocus) this.root.focus();
    this.wantsFocus = false;
  });

  constructor(private readonly model: Model) {}

  focus(): void {
    this.wantsFocus = true;
    this.refresh();
  }
}
