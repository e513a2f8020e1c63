// Patterns and a word list, marked in a pasted text, with KMP's failure tables.
import { call, latestOnly } from './api.js';
import { byId, counted, element, marked, showProblem } from './dom.js';

const MAX_TABLES = 12;
const MAX_CELLS = 60;

const match = latestOnly(load, render);
const update = () => match(byId('text').value);

export async function showMatch() {
  update();
  const lists = await call('api/wordlists', { optional: true }).then((reply) => reply.wordlists, () => []);
  byId('wordlists').replaceChildren(...lists.map(({ name }) => element('option', { value: name })));
}

function load(text) {
  const patterns = byId('patterns').value.split('\n').filter((line) => line !== '');
  const list = byId('wordlist').value.trim();
  return Promise.all([
    patterns.length ? call('api/match', { json: { text, patterns, exact: byId('exact').checked, explain: true } }) : { results: [] },
    list ? call(`api/wordlists/${encodeURIComponent(list)}/scan`, { json: { text } }) : { count: 0, matches: [] },
  ]);
}

function render([{ results }, scan], text) {
  const all = [...results, scan];
  const count = all.reduce((sum, found) => sum + found.count, 0);
  const spans = all.flatMap((found) => found.matches);
  showProblem(null);
  byId('match-count').textContent = counted(count, 'match', 'matches') + (spans.length < count ? ', not all marked' : '');
  byId('marked').replaceChildren(marked(text, spans));
  byId('tables').replaceChildren(...results.slice(0, MAX_TABLES).map(failureTable));
}

function failureTable({ pattern, count, failure }) {
  const row = (name, cells) => element('tr', {},
    element('th', { scope: 'row' }, name), ...cells.slice(0, MAX_CELLS).map((cell) => element('td', {}, String(cell))));
  // Folding can change a pattern's length, and then its letters do not line up with the table.
  const letters = [...pattern].length === failure.length ? [...pattern] : failure.map((unused, i) => i + 1);
  return element('div', { class: 'card', tabindex: 0 }, element('table', {},
    element('caption', {}, element('strong', {}, pattern.slice(0, MAX_CELLS)), ` ${counted(count, 'match', 'matches')}`),
    row('Pattern', letters), row('KMP failure', failure)));
}

byId('match-form').addEventListener('input', (event) => event.target !== byId('wordlist') && update());
byId('wordlist').addEventListener('change', update);
byId('match-form').addEventListener('submit', (event) => event.preventDefault());
