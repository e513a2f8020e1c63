// The values of one field, to tick. It can be unfolded to more of them, and a search among them.
import { call, indexPath, latestOnly } from './api.js';
import { element, number } from './dom.js';
import { matching } from './request.js';
import { go, readState } from './state.js';

export const FEW = 6;
const MANY = 50;

/** Its update takes the field's values from a search, with one more than are shown. */
export function valueFacet(field) {
  const list = element('ul');
  const finder = element('input', { type: 'search', placeholder: 'Find a value', 'aria-label': `Find a value of ${field}`, hidden: '' });
  const more = element('button', { type: 'button', class: 'link', 'aria-expanded': false }, 'More');
  const node = element('fieldset', { 'data-field': field }, element('legend', {}, field), finder, list, more);
  let first = [];

  const showMany = latestOnly(async (state) => {
    const json = { ...matching(state), limit: 0, multiFacets: [field], facetLimit: MANY, facetQuery: finder.value, record: false };
    return (await call(`${indexPath(state.index)}/search`, { json })).facets[field];
  }, (values, state) => finder.hidden || show(values, state));

  function show(values, { ticks }) {
    const focused = list.contains(document.activeElement) && document.activeElement.value;
    const ticked = ticks.filter((tick) => tick.field === field).map(({ value }) => value);
    // A ticked value stays, even when nothing matches, or it could not be taken off.
    const absent = ticked.filter((value) => !values.some((shown) => shown.value === value)).map((value) => ({ value }));
    list.replaceChildren(...[...values, ...absent].filter(({ value }) => value !== '').map(({ value, count }) => {
      const box = element('input', { type: 'checkbox', value, checked: ticked.includes(value) ? '' : undefined });
      return element('li', {}, element('label', {}, box, element('span', { title: value }, value),
        element('span', { class: 'quiet' }, count === undefined ? '' : number(count))));
    }));
    node.hidden = list.children.length === 0 && finder.hidden;
    [...list.querySelectorAll('input')].find((box) => box.value === focused)?.focus();
  }

  function update(values = first) {
    first = values;
    more.hidden = finder.hidden && values.length <= FEW;
    if (finder.hidden) show(values.slice(0, FEW), readState());
    else showMany(readState());
  }

  list.addEventListener('change', ({ target: { value, checked } }) => {
    const others = readState().ticks.filter((tick) => tick.field !== field || tick.value !== value);
    go({ page: 1, ticks: checked ? [...others, { field, value }] : others });
  });
  finder.addEventListener('input', () => update());
  more.addEventListener('click', () => {
    finder.hidden = !finder.hidden;
    finder.value = '';
    more.textContent = finder.hidden ? 'More' : 'Fewer';
    more.ariaExpanded = !finder.hidden;
    update();
    finder.focus();
  });
  return { node, update };
}
