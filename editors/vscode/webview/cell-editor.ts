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
  /** As in Excel: Left and Right leave a cell that was begun by typing, and otherwise move the caret. F2 switches. */
  private arrowsLeave = false;

  /** `move` steps from the cell, and `pass` gives the grid a key that has ended the edit. */
  constructor(
    private readonly grid: HTMLElement,
    move: (rows: number, columns: number) => void,
    pass: (event: KeyboardEvent) => void,
  ) {
    this.input.addEventListener('blur', () => {
      this.commit('drop');
    });
    this.input.addEventListener('pointerdown', () => {
      this.arrowsLeave = false;
    });
    this.input.addEventListener('keydown', (event) => {
      if (event.isComposing) return;
      const { key } = event;
      const step = event.shiftKey ? -1 : 1;
      if (key === 'Escape') {
        this.close();
      } else if (key === 'F2') {
        this.arrowsLeave = !this.arrowsLeave;
      } else if (key === 'Enter' || key === 'Tab') {
        this.commit('reopen');
        move(key === 'Enter' ? step : 0, key === 'Tab' ? step : 0);
      } else if (this.leaves(event)) {
        this.commit('drop');
        pass(event);
      } else {
        return;
      }
      consume(event);
    });
  }

  /** Starts with the cell's source, selected, or else with what was typed. `select` makes its cell the selected one. */
  open(edit: Edit, typed: string | undefined, select: () => void): void {
    this.current = { edit, select };
    this.arrowsLeave = typed !== undefined;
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

  private leaves({ key, shiftKey, altKey }: KeyboardEvent): boolean {
    if (['ArrowUp', 'ArrowDown', 'PageUp', 'PageDown'].includes(key)) return true;
    return this.arrowsLeave && !shiftKey && !altKey && ['ArrowLeft', 'ArrowRight'].includes(key);
  }

  /** Closes at once, so that the next cell can be typed. Text that is refused can come back to be corrected. */
  private commit(ifRefused: 'reopen' | 'drop'): void {
    const { current } = this;
    const text = this.input.value;
    this.close();
    if (!current || text === current.edit.source) return;
    void current.edit.commit(text).then((taken) => {
      if (taken || ifRefused === 'drop' || document.activeElement !== this.grid) return;
      this.open(current.edit, text, current.select);
      this.arrowsLeave = false;
    });
  }
}
