// Chooses the index and the view.
import { call } from './api.js';
import { byId, element, showProblem } from './dom.js';
import { forgetFacets } from './facets.js';
import { startImport } from './import-view.js';
import { showInsights } from './insights-view.js';
import { showMatch } from './match-view.js';
import { showSearch } from './search-view.js';
import { go, onState, readState, urlWith } from './state.js';

const VIEWS = { search: showSearch, insights: showInsights, match: showMatch, import: () => {} };
const FRESH = { q: '', page: 1, typing: false, filters: [] };

/** Null where the key may search but not list, and the index's name must be typed. */
let indexes = [];

async function loadIndexes() {
  try {
    indexes = (await call('api/indexes', { optional: true })).indexes.map((index) => index.name);
  } catch (error) {
    indexes = null;
    if (error.status !== 403) showProblem(error);
  }
  byId('index').replaceChildren(...(indexes ?? []).map((name) => element('option', {}, name)));
  byId('index').hidden = indexes === null;
  byId('index-name').hidden = indexes !== null;
  byId('picker').hidden = indexes?.length === 0;
}

function render(state) {
  const wanted = Object.hasOwn(VIEWS, state.view) ? state.view : 'search';
  const view = indexes?.length === 0 && wanted !== 'match' ? 'import' : wanted;
  for (const link of document.querySelectorAll('[data-view]')) {
    byId(`${link.dataset.view}-view`).hidden = link.dataset.view !== view;
    link.href = urlWith({ view: link.dataset.view });
    link.ariaCurrent = link.dataset.view === view ? 'page' : null;
  }
  byId('index').value = byId('index-name').value = state.index;
  document.title = state.q && view === 'search' ? `${state.q} – Strand` : 'Strand';
  if (state.index || view === 'match') VIEWS[view](state);
  else if (view !== 'import') showProblem(new Error('Type the name of an index in the box at the top.'));
}

for (const link of document.querySelectorAll('[data-view]')) {
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    byId('imported').hidden = true;
    showProblem(null);
    go({ view: link.dataset.view });
  });
}
byId('picker').addEventListener('change', (event) => {
  byId('imported').hidden = true;
  go({ ...FRESH, index: event.target.value.trim() });
});
startImport(async (index) => {
  forgetFacets(index);
  await loadIndexes();
  go({ ...FRESH, view: 'search', index });
  byId('q').focus();
});

await loadIndexes();
onState(render);
go({ index: readState().index || (indexes?.[0] ?? '') }, { replace: true });
