// Chooses the index and the view.
import { call } from './api.js';
import { byId, element, showProblem } from './dom.js';
import { startImport } from './import-view.js';
import { showInsights } from './insights-view.js';
import { showMatch } from './match-view.js';
import { showNotice, watchEmbedding } from './notice.js';
import { showSearch } from './search-view.js';
import { showSettings, startSettings } from './settings-view.js';
import { forgetShape } from './shape.js';
import { FRESH, go, onState, readState, urlWith } from './state.js';

const VIEWS = { search: showSearch, insights: showInsights, settings: showSettings, match: showMatch, import: () => {} };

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
  watchEmbedding(state.index);
  if (state.index || view === 'match') VIEWS[view](state);
  else if (view !== 'import') showProblem(new Error('Type the name of an index in the box at the top.'));
}

/** The index may be gone. */
async function showChanged(index, changes) {
  forgetShape(index);
  await loadIndexes();
  const exists = indexes?.includes(index) ?? true;
  go(exists ? { ...changes, index } : { ...FRESH, view: 'search', index: indexes[0] ?? '' });
  watchEmbedding(readState().index, true);
}

for (const link of document.querySelectorAll('[data-view]')) {
  link.addEventListener('click', (event) => {
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    showNotice(null);
    showProblem(null);
    go({ view: link.dataset.view });
  });
}
byId('picker').addEventListener('change', (event) => {
  showNotice(null);
  go({ ...FRESH, index: event.target.value.trim() });
});
startImport(async (index) => {
  await showChanged(index, { ...FRESH, view: 'search', mode: 'words' });
  byId('q').focus();
});
startSettings((index) => showChanged(index, {}));

await loadIndexes();
onState(render);
go({ index: readState().index || (indexes?.[0] ?? '') }, { replace: true });
