// The panel's section that explains one value, and follows it through edits.

import type { Addon, Host } from '../addon';
import { button, element, setText } from '../dom';
import { coalesced } from '../model';
import { isSameFile } from '../uri';
import type { Location } from '../../src/protocol';
import { driverRow } from './drivers';
import type { Driver, Explanation, Question } from './explanation';
import { withCode } from './text';
import { Tree } from './tree';

const driversAtFirst = 10;

export function explainer(host: Host): Addon {
  const { model } = host;
  /** The last is shown, and Back returns to the one before. */
  let questions: Question[] = [];
  let top = driversAtFirst;
  let isNew = false;
  const textDocument = { uri: model.uri };
  const command = (name: string, argument?: unknown) => model.ask('command', { name, argument });

  // A single click stays in the panel, but a line of another file has no other way to be shown.
  const reveal = (location: Location, focus: boolean) => {
    model.reveal(location, focus || !isSameFile(location.uri, model.uri));
  };
  const tree = new Tree(reveal, (name) => {
    ask([...questions, { name }]);
  });
  const title = element('span', { class: 'name' });
  const back = button('Back', 'Go back to the previous explanation', () => {
    ask(questions.slice(0, -1));
  });
  const close = button('Close', 'Close the explanation', () => {
    questions = [];
    void command('cancelExplanation');
    host.close(addon);
  });
  const status = element('p', { class: 'note', role: 'status' });
  const findings = element('div');
  const content = element('div', {}, findings, tree.root);
  const root = element('div', { class: 'explain' }, element('div', { class: 'bar' }, title, back, close), status, content);

  function sentence(text: string, location: Location, kind: string): HTMLElement {
    const made = element('p', { class: `finding ${kind}` }, ...withCode(text));
    made.addEventListener('click', () => {
      reveal(location, false);
    });
    return made;
  }

  /** With a `goal`, which is a failing assertion, each driver offers to seek the value that mends it. */
  function driverList(drivers: Driver[], more: number | undefined, goal: string | undefined): HTMLElement[] {
    const rows = drivers.map((driver) => {
      const seek = () => void model.act('command', { name: 'seek', argument: { textDocument, goal, vary: driver.input } });
      return driverRow(driver, reveal, goal === undefined ? undefined : seek);
    });
    const list = element('ol', { class: 'drivers' }, ...rows);
    if (more === undefined) return [list];
    const longer = button(`and ${String(more)} more`, 'Show more inputs', () => {
      top *= 5;
      load();
    });
    return [list, longer];
  }

  function show({ name, margin, cause, ...explanation }: Explanation): void {
    setText(title, name);
    const goal = explanation.tree.state === 'fail' && explanation.tree.named ? name : undefined;
    findings.replaceChildren();
    if (margin) findings.append(sentence(margin.sentence, margin.location, explanation.tree.state));
    if (cause) findings.append(sentence(`The cause is in \`${cause.name}\`: ${cause.reason}`, cause.location, 'fail'));
    else findings.append(element('p', {}, ...withCode(explanation.aboutDrivers)), ...driverList(explanation.drivers, explanation.moreDrivers, goal));
    if (explanation.switches.length > 0) {
      findings.append(element('p', {}, 'These inputs change it only in steps:'), ...driverList(explanation.switches, explanation.moreSwitches, goal));
    }
    tree.show(explanation.tree);
  }

  const load = coalesced(async () => {
    const question = questions.at(-1);
    if (!question || root.closest('details')?.open === false) return;
    try {
      const explanation = (await command('askExplanation', { textDocument, ...question, top })) as Explanation | null;
      if (!explanation || question !== questions.at(-1)) return;
      // A name outlasts the edits that would move a position.
      if (explanation.tree.named) questions = [...questions.slice(0, -1), { name: explanation.name }];
      show(explanation);
      setText(status, '');
      content.classList.remove('stale');
      if (isNew) host.open(addon);
      isNew = false;
    } catch (error) {
      if (question !== questions.at(-1)) return;
      content.classList.add('stale');
      status.replaceChildren(...withCode(error instanceof Error ? error.message : String(error)));
    }
  });

  function ask(next: Question[]): void {
    void command('cancelExplanation');
    questions = next;
    top = driversAtFirst;
    isNew = true;
    back.hidden = next.length < 2;
    tree.forget();
    content.classList.add('stale');
    setText(status, 'Explaining…');
    host.open(addon);
    load();
  }

  const addon: Addon = {
    section: { title: 'Explanation', root },
    refresh: () => {
      void command('takeExplainTarget', model.uri).then((wanted) => {
        const { name, position } = (wanted ?? {}) as Question;
        if (wanted) ask([{ name, position }]);
        else load();
      });
    },
    menu: ({ name, at }) => [
      {
        label: 'Explain',
        run: () => {
          ask([{ name, at }]);
        },
      },
    ],
  };
  // The section is not kept up to date while it is folded.
  document.addEventListener(
    'toggle',
    ({ target }) => {
      if (!isNew && target === root.closest('details')) load();
    },
    { capture: true },
  );
  return addon;
}
