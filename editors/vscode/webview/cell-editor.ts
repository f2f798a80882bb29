import { consume, element } from './dom';

export interface Edit {
  source: string;
  /** Resolves to whether the text was taken. */
  commit(text: string): Promise<boolean>;
}

/** The text box that lies over a sheet's selected cell. */
export class CellEditor {
  readonly input = element('input', { class: 'cell-editor', 'aria-label': 'Cell', spellcheck: 'false', hidden: '' });
  private current: { edit: Edit; select: () => void } | undefined;

  constructor(
    private readonly grid: HTMLElement,
    move: (rows: number, columns: number) => void,
  ) {
    this.input.addEventListener('blur', () => {
      this.commit(false);
    });
    this.input.addEventListener('keydown', (event) => {
      if (!['Enter', 'Tab', 'Escape'].includes(event.key) || event.isComposing) return;
      consume(event);
      const step = event.shiftKey ? -1 : 1;
      if (event.key === 'Escape') this.close();
      else this.commit(true);
      if (event.key === 'Enter') move(step, 0);
      if (event.key === 'Tab') move(0, step);
    });
  }

  /** Starts with the cell's source, selected, or else with what was typed. `select` makes its cell the selected one. */
  open(edit: Edit, typed: string | undefined, select: () => void): void {
    this.current = { edit, select };
    this.input.value = typed ?? edit.source;
    this.input.hidden = false;
    select();
    this.input.focus();
    if (typed === undefined) this.input.select();
  }

  close(): void {
    this.current = undefined;
    if (document.activeElement === this.input) this.grid.focus({ preventScroll: true });
    this.input.hidden = true;
  }

  cover(cell: Element | null): void {
    if (!this.current || !cell) return;
    const { left, top, width } = cell.getBoundingClientRect();
    const frame = this.grid.getBoundingClientRect();
    const wide = Math.min(Math.max(width, 140), frame.width);
    this.input.style.left = `${String(Math.min(left - frame.left, frame.width - wide))}px`;
    this.input.style.top = `${String(top - frame.top)}px`;
    this.input.style.width = `${String(wide)}px`;
  }

  /** Closes at once, so that the next cell can be typed. Text that is refused comes back to be corrected. */
  private commit(retry: boolean): void {
    const { current } = this;
    const text = this.input.value;
    this.close();
    if (!current || text === current.edit.source) return;
    void current.edit.commit(text).then((taken) => {
      if (!taken && retry && document.activeElement === this.grid) this.open(current.edit, text, current.select);
    });
  }
}
