// The TextMate grammar, run by the engine that VS Code uses.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

const read = (name) => readFileSync(new URL(`../${name}`, import.meta.url));
await oniguruma.loadWASM(read('node_modules/vscode-oniguruma/release/onig.wasm'));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read('syntaxes/graphcal.tmLanguage.json')),
}).loadGrammar('source.graphcal');

/** The pieces of the text that have this scope. */
function scoped(scope, text) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter((token) => token.scopes.at(-1).startsWith(scope))
      .map((token) => line.slice(token.startIndex, token.endIndex));
  });
}

const multi = `param a: Power[Trip, Part],
const node b: Bool[Trip, Part, Mode] = table[Trip, Part, (_, Mode)] {
    [Trip.Out]
    : _, Safe, Mode.Full;
    Radio: 8.0 J/s, true, @spare; // Note: 1 W.
};`;

test('slots, labels and cells', () => {
  assert.deepEqual(scoped('variable.other.property', multi), ['a', 'b', '@spare']);
  assert.deepEqual(scoped('variable.other.enummember', multi), ['Out', 'Safe', 'Full', 'Radio']);
  assert.deepEqual(scoped('string.other.unit', multi), ['J/s']);
  assert.deepEqual(scoped('comment', multi), ['// Note: 1 W.']);
});

test('a unit ends where the parser ends it', () => {
  const units = (text) => scoped('string.other.unit', text);
  assert.deepEqual(units('2.0 kg * m/s^2 * @n + 3.0 * k -> km/h'), ['kg * m/s^2', 'km/h']);
  assert.deepEqual(units('1e3 W/(m^2*K) + 5.0 1/s + 2.0 lib::ft * (3.0)'), ['W/(m^2*K)', '1/s', 'lib::ft']);
  assert.deepEqual(units('1_000.5e-3 + x2 + 1 node'), []);
});

test("the current edition's spellings", () => {
  const text = 'import ship.hull::{ dim Drag };\nnode a: Key<Side> = lib::Side#Port + todo<Int> { @f(x: 1)::y };';
  assert.deepEqual(scoped('entity.name.namespace', text), ['ship.hull', 'lib']);
  assert.deepEqual(scoped('variable.other.enummember', text), ['Port']);
  assert.deepEqual(scoped('keyword.other', text), ['todo']);
  assert.deepEqual(scoped('entity.name.function', text), ['@f']);
});

test('an unfinished declaration does not colour the next', () => {
  for (const unfinished of ['index I = { A,', 'node s: X = "open', 'param t: X = table[I, J] {\n  : A']) {
    assert.equal(scoped('variable.other.property', `${unfinished}\nnode next: Int = 1;`).at(-1), 'next');
  }
});
