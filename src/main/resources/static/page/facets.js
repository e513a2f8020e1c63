// The filters beside the hits, and the sort menu. They are built once for an index, so that they keep the focus.
import { byId, element, fillSelect } from './dom.js';
import { rangeFacet } from './range-facet.js';
import { go } from './state.js';
import { valueFacet } from './value-facet.js';

const clear = element('button', { type: 'button', class: 'link', id: 'clear-filters' }, 'Clear all filters');
let built = { shape: null, values: [], ranges: [] };

export function showFacets(reply, state, shape) {
  if (built.shape !== shape) {
    built = { shape, values: shape.facets.map(valueFacet), ranges: shape.ranges.map(rangeFacet) };
    const [first, ...later] = built.values;
    byId('facets').replaceChildren(...[first, ...built.ranges, ...later].flatMap((facet) => facet?.node ?? []), clear);
  }
  built.values.forEach((facet, i) => facet.update(reply.facets[shape.facets[i]]));
  built.ranges.forEach((facet) => facet.update());

  const chosen = state.ticks.length + state.ranges.length;
  clear.hidden = chosen === 0;
  byId('facets').hidden = byId('toggle-filters').hidden = chosen + built.values.length + built.ranges.length === 0;
  byId('toggle-filters').textContent = chosen ? `Filters (${chosen})` : 'Filters';
  showSorts(state, shape);
}

function showSorts({ mode, sort }, { ranges, heading }) {
  const sorts = [
    ['', mode === 'words' || mode === 'hybrid' ? 'Best first' : 'Oldest first'],
    ...ranges.flatMap(({ field, kind }) => [
      [`${field}:asc`, `${field}, ${kind === 'date' ? 'earliest' : 'lowest'} first`],
      [`${field}:desc`, `${field}, ${kind === 'date' ? 'latest' : 'highest'} first`],
    ]),
    ...(heading ? [[`${heading}:asc`, `${heading}, A to Z`]] : []),
  ];
  fillSelect(byId('sort'), sorts, sort).hidden = sorts.length === 1;
}

clear.addEventListener('click', () => {
  byId('main').focus();
  go({ page: 1, ticks: [], ranges: [] });
});
byId('sort').addEventListener('change', (event) => go({ page: 1, sort: event.target.value }));
byId('toggle-filters').addEventListener('click', (event) => {
  event.target.ariaExpanded = byId('facets').classList.toggle('unfolded');
});
