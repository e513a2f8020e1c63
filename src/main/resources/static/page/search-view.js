// The search box and its results.
import { call, hasKey, indexPath, latestOnly } from './api.js';
import { openDocument } from './document-dialog.js';
import { byId, counted, element, number, showProblem } from './dom.js';
import { showFacets } from './facets.js';
import { hitItem } from './hits.js';
import { offerPictures } from './pictures.js';
import { asCurl, LOG_PAGE_SIZE, matching, PAGE_SIZE, withoutDefaults } from './request.js';
import { shapeOf } from './shape.js';
import { go, readState, urlWith } from './state.js';
import { startSuggestions } from './suggestions.js';
import { FEW } from './value-facet.js';

const HINTS = {
  words: 'Search',
  substring: 'Any fragment in',
  regex: 'A regular expression in',
  hybrid: 'Describe something in',
};
const input = byId('q');
const form = byId('search-form');

/** Only a search that was asked for on purpose counts in Insights, and only once. */
let submitted = false;

const suggest = startSuggestions(input, submit);
const search = latestOnly(load, render);

export function showSearch(state) {
  if (input.value !== state.q) input.value = state.q;
  form.elements.mode.value = state.mode;
  input.placeholder = `${HINTS[state.mode]} ${state.index}`;
  byId('case').hidden = state.mode !== 'substring' && state.mode !== 'regex';
  byId('match-case').checked = state.exact;
  search(state, submitted);
  submitted = false;
}

function submit(q) {
  submitted = true;
  suggest();
  go({ q, page: 1, typing: false }, { replace: readState().typing });
}

async function load(state, record) {
  const shape = await shapeOf(state.index);
  if (state.mode === 'hybrid' && shape.settings?.embedder === null) {
    const link = element('a', { href: urlWith({ view: 'settings' }) }, 'Settings');
    return { obstacle: ['This index does not search by meaning yet. Turn that on in ', link, '.'] };
  }
  const size = shape.isLog ? LOG_PAGE_SIZE : PAGE_SIZE;
  const request = withoutDefaults({
    ...matching(state),
    sort: state.sort && [state.sort],
    multiFacets: shape.facets,
    facetLimit: shape.facets.length && FEW + 1,
    offset: (state.page - 1) * size,
    limit: size,
    highlight: true,
  });
  try {
    return { shape, request, reply: await call(`${indexPath(state.index)}/search`, { json: { ...request, record } }) };
  } catch (error) {
    // Half of a pattern is no cause for alarm.
    if (state.mode === 'regex' && error.status === 400) return { obstacle: [error.message.replace(/^(Column \d+: )?'q'/, 'The pattern')] };
    throw error;
  }
}

function render({ obstacle, shape, request, reply }, state) {
  showProblem(null);
  byId('summary').replaceChildren(...(obstacle ?? summary(reply)));
  byId('hits').parentElement.hidden = Boolean(obstacle);
  if (obstacle) return;

  const pages = Math.ceil(reply.total / request.limit);
  showHits(reply.hits.map((hit) => hitItem(hit, shape, () => openDocument(hit, state.index, shape))));
  if (reply.total === 0) byId('hits').append(element('li', { class: 'hit card quiet' }, advice(state)));
  offerPictures(reply.hits, shape);
  showFacets(reply, state, shape);
  byId('paging').hidden = pages < 2 && state.page === 1;
  byId('page').textContent = `Page ${number(state.page)} of ${number(pages)}`;
  byId('previous').disabled = state.page <= 1;
  byId('next').disabled = state.page >= pages;
  byId('curl').textContent = asCurl(new URL(`${indexPath(state.index)}/search`, location).href, request, hasKey());
  byId('copy').textContent = 'Copy as curl';
}

/** The hits are also renewed unasked, when the embedding ends. The focus keeps its place among them. */
function showHits(items) {
  const focused = [...byId('hits').children].findIndex((item) => item.contains(document.activeElement));
  byId('hits').replaceChildren(...items);
  if (focused >= 0) (items[focused]?.querySelector('button') ?? byId('main')).focus({ preventScroll: true });
}

function summary({ total, occurrences, tookMicros, didYouMean, missingWords, warnings }) {
  const took = tookMicros < 1000 ? `${tookMicros} µs` : `${(tookMicros / 1000).toFixed(1)} ms`;
  const parts = [`${counted(total, 'result')}${occurrences ? `, ${counted(occurrences, 'occurrence')}` : ''} in ${took}`];
  if (didYouMean) parts.push('. Showing results for ', element('strong', {}, didYouMean));
  if (missingWords && total) parts.push(`. None has every word: each lacks ${number(missingWords)}`);
  return [...parts, ...warnings.map(({ message }) => `. ${message}`)];
}

function advice({ mode, ticks, ranges }) {
  if (ticks.length + ranges.length > 0) return 'Nothing matches. Try taking a filter off.';
  return mode === 'words' ? 'Nothing matches. To look inside words, switch to Substring.' : 'Nothing matches.';
}

function turnPage(step) {
  go({ page: readState().page + step });
  byId('main').focus();
  scrollTo(0, 0);
}

/** Without https there is no clipboard, and the text is left selected instead. */
async function copyCurl() {
  getSelection().selectAllChildren(byId('curl'));
  const isCopied = await navigator.clipboard?.writeText(byId('curl').textContent).then(() => true, () => false);
  byId('copy').textContent = isCopied ? 'Copied' : 'Selected: now copy it';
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
byId('match-case').addEventListener('change', (event) => go({ exact: event.target.checked, page: 1 }));
byId('previous').addEventListener('click', () => turnPage(-1));
byId('next').addEventListener('click', () => turnPage(1));
byId('copy').addEventListener('click', copyCurl);
