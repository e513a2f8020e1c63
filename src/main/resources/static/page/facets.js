// Picks the fields that are worth filtering by, and shows their values.
import { call, indexPath } from './api.js';
import { byId, element, number } from './dom.js';
import { valuesOf } from './hits.js';
import { go } from './state.js';

const SAMPLE = 100;
const MAX_FACETS = 3;
const chosen = new Map();

export const forgetFacets = (index) => chosen.delete(index);

/** Fields whose values are short and recur, judged from the first documents. Words come before numbers. */
export async function facetFields(index) {
  if (!chosen.has(index)) {
    const { hits } = await call(`${indexPath(index)}/search?limit=${SAMPLE}`);
    const columns = new Map();
    for (const { field, text } of hits.flatMap((hit) => valuesOf(hit.document))) {
      if (!columns.has(field)) columns.set(field, []);
      columns.get(field).push(text);
    }
    const isNumeric = ([, texts]) => texts.every((text) => Number.isFinite(Number(text)));
    chosen.set(index, [...columns]
      .filter(([field, texts]) => !field.includes(',') && recurs(texts))
      .sort((a, b) => isNumeric(a) - isNumeric(b))
      .slice(0, MAX_FACETS)
      .map(([field]) => field));
  }
  return chosen.get(index);
}

function recurs(texts) {
  const distinct = new Set(texts).size;
  return distinct > 1 && distinct <= texts.length * 0.7 && texts.every((text) => text.length <= 80);
}

export function filterOf(filters) {
  return filters.map(({ field, value }) => `${JSON.stringify(field)} = ${JSON.stringify(value)}`).join(' AND ');
}

export function showFacets(facets, filters) {
  const focused = document.activeElement.dataset.facet;
  const fields = new Set([...Object.keys(facets), ...filters.map(({ field }) => field)]);
  byId('facets').replaceChildren(...[...fields].flatMap((field) => {
    // A chosen value stays, even when nothing matches, or it could not be taken off.
    const values = Object.hasOwn(facets, field) ? [...facets[field]] : [];
    for (const filter of filters) {
      if (filter.field === field && !values.some(({ value }) => value === filter.value)) values.push({ value: filter.value });
    }
    const items = values.map((value) => element('li', {}, toggle(field, value, filters)));
    return items.length ? [element('section', {}, element('h2', {}, field), element('ul', {}, ...items))] : [];
  }));
  [...byId('facets').querySelectorAll('button')].find((button) => button.dataset.facet === focused)?.focus();
}

function toggle(field, { value, count }, filters) {
  const others = filters.filter((filter) => filter.field !== field || filter.value !== value);
  const isOn = others.length < filters.length;
  const click = () => go({ page: 1, filters: isOn ? others : [...others, { field, value }] });
  return element('button', { type: 'button', 'aria-pressed': isOn, 'data-facet': `${field}=${value}`, click },
    element('span', {}, value), element('span', { class: 'quiet' }, count === undefined ? '' : number(count)));
}
