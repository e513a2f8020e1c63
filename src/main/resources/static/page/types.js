// The menu of a field's types, in the preview and in the settings.
import { element, fillSelect } from './dom.js';

const TYPES = [
  ['', 'As it is'], ['number', 'Number: 1,249.50'], ['number:comma', 'Number: 1.249,50'], ['date', 'Date'],
  ['date:dmy', 'Date: day first'], ['date:mdy', 'Date: month first'], ['list', 'List'], ['html', 'HTML'],
  ['exact', 'Exact text'], ['natural', 'Text with numbers'], ['geo', 'Place'],
];

/** Takes the types by field. */
export function typeMenu(field, types) {
  const menu = element('select', { 'aria-label': `Type of ${field}`, 'data-type-of': field });
  return fillSelect(menu, TYPES, Object.hasOwn(types, field) ? types[field] : '');
}

/** The types that are chosen in the menus within a node, and those of the earlier that have no menu there. */
export function chosenTypes(node, earlier) {
  const chosen = [...node.querySelectorAll('[data-type-of]')].map((menu) => [menu.dataset.typeOf, menu.value]);
  return Object.fromEntries([...new Map([...Object.entries(earlier), ...chosen])].filter(([, type]) => type));
}
