// The values panel: the page that the extension shows beside a model.

import { consume, element, setText, shortcut } from './dom';
import { connect, Model } from './model';
import { Page } from './page';

const problem = element('p', { class: 'problem', role: 'alert' });
const main = element('main', {}, element('p', { class: 'note' }, 'Open a Graphcal file to see its values.'));
document.body.append(problem, main);

let page: Page | undefined;
let wasRunning = true;

function report(text: string): void {
  setText(problem, text);
}

connect((message) => {
  switch (message.kind) {
    case 'document':
      if (page?.model.uri !== message.uri) {
        page?.dispose();
        page = new Page(new Model(message.uri, report), message.options);
        main.replaceChildren(page.root);
        report('');
      } else {
        page.refresh();
      }
      if (message.name !== undefined) page.choose(message.name);
      break;
    case 'cursor':
      // A late message must not move the selection under the user's keys.
      if (message.isAsked ?? !document.hasFocus()) page?.table.source.follow(message.position);
      break;
    case 'failing':
      page?.failing.focus();
      break;
    case 'changed':
      if (message.running !== wasRunning) report(message.running ? '' : 'The server is not running; these are its last values.');
      wasRunning = message.running;
      main.classList.toggle('stale', !message.running);
      if (message.running) page?.refresh();
  }
});

// Saving is the document's, and so are undo and redo outside a text box.
document.addEventListener('keydown', (event) => {
  const key = shortcut(event);
  if (key === 's' && !event.shiftKey) {
    consume(event);
    void page?.model.act('save', {});
  } else if ((key === 'z' || key === 'y') && !(event.target instanceof HTMLInputElement)) {
    consume(event);
    page?.table.edits.dismiss();
    void page?.model.act(key === 'y' || event.shiftKey ? 'redo' : 'undo', {});
  }
});
document.addEventListener(
  'keydown',
  ({ key }) => {
    if (key === 'Escape' && wasRunning) report('');
  },
  { capture: true },
);

// The keyboard lands in a grid, unless the user has clicked elsewhere or been there before.
window.addEventListener('focus', () => {
  setTimeout(() => {
    if (document.activeElement === document.body) page?.focus();
  });
});

window.addEventListener('resize', () => page?.redraw());
new MutationObserver(() => page?.redraw()).observe(document.documentElement, { attributeFilter: ['style'] });
