// An index's size, its commonest words and its hot queries.
import { call, indexPath, latestOnly } from './api.js';
import { byId, element, number, showProblem } from './dom.js';
import { urlWith } from './state.js';

const BARS = 15;

export const showInsights = latestOnly(
  ({ index }) => Promise.all(['', `/terms?limit=${BARS}`, `/queries?limit=${BARS}`].map((route) => call(indexPath(index) + route))),
  ([index, words, hot]) => {
    showProblem(null);
    const sizes = {
      Documents: number(index.documents),
      'Distinct words': number(index.terms),
      Memory: size(index.memoryBytes),
      Searches: number(hot.total),
    };
    byId('sizes').replaceChildren(...Object.entries(sizes).map(([name, value]) =>
      element('div', { class: 'card' }, element('dt', { class: 'quiet' }, name), element('dd', {}, value))));
    chart('top-words', words.terms.map((term) => [term.text, term.occurrences]), 'There are no words yet.');
    chart('hot-queries', hot.queries.map((query) => [query.query, query.count]), 'A search counts once you press Enter.');
  },
);

function chart(id, rows, whenEmpty) {
  byId(id).replaceChildren(...rows.map(([name, count]) => {
    const bar = element('span', { class: 'bar', 'aria-hidden': true });
    bar.style.width = `${(100 * count) / rows[0][1]}%`;
    const href = urlWith({ view: 'search', q: name, mode: 'words', page: 1, typing: false, filters: [] });
    return element('li', {}, element('a', { class: 'name', href }, name), bar, element('span', { class: 'count quiet' }, number(count)));
  }));
  if (rows.length === 0) byId(id).append(element('li', { class: 'quiet' }, whenEmpty));
}

function size(bytes) {
  const power = Math.max(1, Math.min(3, Math.floor(Math.log10(bytes + 1) / 3)));
  return `${(bytes / 1000 ** power).toFixed(1)} ${['kB', 'MB', 'GB'][power - 1]}`;
}
