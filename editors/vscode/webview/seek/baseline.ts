// "Set baseline", and the marks on the values that have changed since. The server keeps the baseline.

import type { Addon, Host, Mark } from '../addon';
import { button, element } from '../dom';
import { coalesced } from '../model';

export function baseline({ model }: Host): Addon {
  const tool = (label: string, title: string, name: string) =>
    button(label, title, () => void model.act('command', { name, argument: model.uri }));
  const set = tool('Set baseline', 'Remember the values as they are now, and show how your edits change them', 'setBaseline');
  const others = [
    tool('List changes', 'List every value that has changed or been removed since the baseline', 'showChanges'),
    tool('Clear baseline', 'Forget the baseline, and stop showing changes', 'clearBaseline'),
  ];
  const ask = (targets: object[]) => model.request<(Mark | null)[] | null>('graphcal/marks', { targets });
  const tools = element('span', { class: 'bar' }, set);
  return {
    tools,
    refresh: coalesced(async () => {
      const isSet = (await ask([])) !== null;
      for (const other of others) {
        if (!isSet) other.remove();
        else if (!other.isConnected) tools.append(other);
      }
    }),
    marks: async (targets) => (await ask(targets.map(({ name, at }) => ({ name, at })))) ?? [],
  };
}
