import type { SliceValue } from '../../src/protocol';
import { button, element, setText } from '../dom';
import { coalesced, type Model } from '../model';

/** Runs slicing statements, and again after each edit. A store is a what-if until the user applies it. */
export class SliceBox {
  private readonly input = element('input', {
    type: 'search',
    placeholder: 'Slice, or try a what-if',
    'aria-label': 'Slicing statements',
    spellcheck: 'false',
  });
  private readonly problem = element('p', { class: 'note fail', role: 'status' });
  private readonly output = element('pre', { tabindex: '0', 'aria-label': 'Output of the slice', hidden: '' });
  private readonly store = button('Apply', 'Write the values of this what-if to the file', () => void this.apply());
  readonly root = element('div', { class: 'slice' }, this.input, this.store, this.problem, this.output);
  private code = '';
  private force = false;

  readonly refresh = coalesced(async () => {
    const { code } = this;
    if (!code) return;
    const { text, values, whatIfs, edit, editError, error } = await this.model.ask('slice', { code });
    if (code !== this.code) return;
    setText(this.problem, (error ?? editError)?.message ?? '');
    this.force = editError?.identifier === 'Graphcal:Formula';
    setText(this.store, this.force ? 'Replace Formulas' : 'Apply');
    this.store.hidden = !edit && !this.force;
    const [value] = values;
    const isTable = values.length === 1 && whatIfs.length === 0 && value?.data[0] !== undefined && typeof value.data[0] !== 'object';
    setText(this.output, isTable ? '' : text);
    this.output.hidden = isTable || !text;
    this.onResult(isTable && !error ? value : undefined, whatIfs.length > 0 && !error ? code : undefined);
  });

  constructor(
    private readonly model: Model,
    private readonly onResult: (value: SliceValue | undefined, whatIf: string | undefined) => void,
  ) {
    this.store.hidden = true;
    this.input.addEventListener('input', () => {
      if (this.input.value === '') this.clear();
    });
    this.input.addEventListener('keydown', ({ key }) => {
      if (key !== 'Enter') return;
      this.code = this.input.value.trim();
      this.store.hidden = true;
      this.refresh();
    });
  }

  suggest(name: string): void {
    this.input.placeholder = `Slice, or try a what-if: ${name.replaceAll('::', '.')}(2:end, :)`;
  }

  clear(): void {
    this.code = this.input.value = '';
    this.output.hidden = this.store.hidden = true;
    setText(this.problem, '');
    this.onResult(undefined, undefined);
  }

  // A store such as `x = x * 2` would offer itself again.
  private async apply(): Promise<void> {
    this.input.focus();
    this.store.hidden = true;
    if (await this.model.act('store', { code: this.code, force: this.force })) this.clear();
  }
}
