// "Set baseline", and the marks on the values that have changed since. The server keeps the baseline.

import type { Addon, Host, Mark } from '../addon';
import { button, element } from '../dom';
import { coalesced } from '../model';

export function baseline({ model }: Host): Addon {
  const tool = (label: string, title: string, name: string) =>
    button(label, title, () => void model.act('command', { name, argument: model.uri }));
  const set = tool('Set baseline', 'Mark each value with its change from now on', 'setBaseline');
  const others = [
    tool('List changes', 'List all that has changed since the baseline, and what has gone', 'showChanges'),
    tool('Clear baseline', 'Take the marks away', 'clearBaseline'),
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
