// The search box and its results.
import { call, hasKey, indexPath, latestOnly } from './api.js';
import { byId, counted, element, number, showProblem } from './dom.js';
import { facetFields, filterOf, showFacets } from './facets.js';
import { card } from './hits.js';
import { go, readState } from './state.js';
import { startSuggestions } from './suggestions.js';

const PAGE_SIZE = 10;
const input = byId('q');
const form = byId('search-form');

/** Only a search that was asked for on purpose counts among the hot queries, and only once. */
let submitted = false;

const suggest = startSuggestions(input, submit);
const search = latestOnly(load, render);

export function showSearch(state) {
  if (input.value !== state.q) input.value = state.q;
  form.elements.mode.value = state.mode;
  input.placeholder = state.mode === 'words' ? `Search ${state.index}` : `Find any fragment in ${state.index}`;
  search(state, submitted);
  submitted = false;
}

function submit(q) {
  submitted = true;
  suggest();
  go({ q, page: 1, typing: false }, { replace: readState().typing });
}

async function load({ index, q, mode, page, typing, filters }, record) {
  const parameters = Object.entries({
    q,
    mode: mode === 'substring' && mode,
    match: mode === 'words' && 'best',
    prefix: typing && mode === 'words' && !q.endsWith(' '),
    filter: filterOf(filters),
    facets: (await facetFields(index)).join(),
    facetLimit: 6,
    offset: (page - 1) * PAGE_SIZE,
    highlight: true,
  }).filter(([, value]) => value);
  const path = `${indexPath(index)}/search?${new URLSearchParams(parameters)}`;
  return { path, reply: await call(record ? path : `${path}&record=false`) };
}

function render({ path, reply }, state) {
  const pages = Math.ceil(reply.total / PAGE_SIZE);
  showProblem(null);
  byId('summary').replaceChildren(...summary(reply));
  byId('hits').replaceChildren(...reply.hits.map(card));
  if (reply.total === 0) byId('hits').append(element('li', { class: 'hit card quiet' }, advice(state)));
  showFacets(reply.facets, state.filters);
  byId('paging').hidden = pages < 2 && state.page === 1;
  byId('page').textContent = `Page ${number(state.page)} of ${number(pages)}`;
  byId('previous').disabled = state.page <= 1;
  byId('next').disabled = state.page >= pages;
  // The URL is percent-encoded, so it holds no quote that could end the shell's.
  const url = new URL(path, location).href.replaceAll("'", '%27');
  byId('curl').textContent = `curl ${hasKey() ? '-H "Authorization: Bearer $STRAND_KEY" ' : ''}'${url}'`;
}

function summary({ total, occurrences, tookMicros, didYouMean, missingWords }) {
  const took = tookMicros < 1000 ? `${tookMicros} µs` : `${(tookMicros / 1000).toFixed(1)} ms`;
  const line = `${counted(total, 'result')}${occurrences ? `, ${counted(occurrences, 'occurrence')}` : ''} in ${took}`;
  const parts = [line];
  if (didYouMean) parts.push('. Showing results for ', element('strong', {}, didYouMean));
  if (missingWords && total) parts.push(`. None has every word: each lacks ${number(missingWords)}`);
  return parts;
}

function advice({ mode, filters }) {
  if (filters.length) return 'Nothing matches. Try taking a filter off.';
  return mode === 'words' ? 'Nothing matches. To look inside words, switch to Substring.' : 'Nothing matches.';
}

function turnPage(step) {
  go({ page: readState().page + step });
  byId('main').focus();
  scrollTo(0, 0);
}

input.addEventListener('input', () => {
  const { index, mode, typing } = readState();
  suggest(index, mode === 'words' ? input.value : '');
  go({ q: input.value, page: 1, typing: true }, { replace: typing });
});
form.addEventListener('submit', (event) => {
  event.preventDefault();
  submit(input.value);
});
form.querySelector('fieldset').addEventListener('change', (event) => go({ mode: event.target.value, page: 1 }));
byId('previous').addEventListener('click', () => turnPage(-1));
byId('next').addEventListener('click', () => turnPage(1));
