// An index's size, what people search in it, and what they do not find.
import { call, indexPath, latestOnly } from './api.js';
import { byId, element, number, showProblem } from './dom.js';
import { FRESH, urlWith } from './state.js';

const BARS = 15;
const ROUTES = ['', `/queries?limit=${BARS}`, `/queries?limit=${BARS}&found=false`];

export const showInsights = latestOnly(
  ({ index }) => Promise.all(ROUTES.map((route) => call(indexPath(index) + route))),
  ([index, hot, missed]) => {
    showProblem(null);
    const searches = hot.total + missed.total;
    const sizes = {
      Documents: number(index.documents),
      Memory: size(index.memoryBytes),
      Searches: number(searches),
      'Found nothing': `${Math.round((100 * missed.total) / Math.max(1, searches))}%`,
    };
    byId('sizes').replaceChildren(...Object.entries(sizes).map(([name, value]) =>
      element('div', { class: 'card' }, element('dt', { class: 'quiet' }, name), element('dd', {}, value))));
    chart('hot-queries', hot.queries, 'Nothing yet. On this page, a search counts when you press Enter.');
    chart('missed-queries', missed.queries, 'Nothing yet. What turns up here may want a synonym, or a document.');
  },
);

function chart(id, queries, whenEmpty) {
  byId(id).replaceChildren(...queries.map(({ query, count }) => {
    const bar = element('span', { class: 'bar', 'aria-hidden': true });
    bar.style.width = `${(100 * count) / queries[0].count}%`;
    const href = urlWith({ ...FRESH, view: 'search', q: query, mode: 'words' });
    return element('li', {}, element('a', { class: 'name', href }, query), bar, element('span', { class: 'count quiet' }, number(count)));
  }));
  if (queries.length === 0) byId(id).append(element('li', { class: 'quiet' }, whenEmpty));
}

function size(bytes) {
  const power = Math.max(1, Math.min(3, Math.floor(Math.log10(bytes + 1) / 3)));
  return `${(bytes / 1000 ** power).toFixed(1)} ${['kB', 'MB', 'GB'][power - 1]}`;
}
