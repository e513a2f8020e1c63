// What an import would store, with each of its guesses open to change.
import { byId, counted, element, fillSelect } from './dom.js';
import { typeMenu } from './types.js';
import { shortened, valuesOf } from './values.js';

const MAX_COLUMNS = 60;
const ROWS = 5;

/** The menus above the columns stand for these notes. */
const ABOUT_TYPES = ['types', 'suggested_type', 'unsortable_dates'];

/** Takes the reply of a dry run, or null if it was refused. */
export function showPreview(file, reply, types) {
  byId('preview').hidden = false;
  byId('preview-title').textContent = reply ? `${file.name}: ${counted(reply.indexed, 'document')}` : `${file.name} cannot be read like this`;
  byId('preview-rows').hidden = !reply?.preview.length;
  byId('notes').replaceChildren(...(reply?.notes ?? []).filter(({ code }) => !ABOUT_TYPES.includes(code)).map(noteItem));
  if (!reply) return;

  const rows = reply.preview.map((document) => Map.groupBy(valuesOf(document), ({ field }) => field));
  const fields = [...new Set(rows.flatMap((row) => [...row.keys()]))].slice(0, MAX_COLUMNS);
  const cell = (values = []) => element('td', { dir: 'auto' }, shortened(values.map(({ text }) => text).join(', '), 60));
  byId('preview-rows').replaceChildren(element('table', { class: 'grid' },
    element('thead', {},
      element('tr', {}, ...fields.map((field) => element('th', { scope: 'col' }, field))),
      element('tr', {}, ...fields.map((field) => element('td', {}, typeMenu(field, types))))),
    element('tbody', {}, ...rows.slice(0, ROWS).map((row) => element('tr', {}, ...fields.map((field) => cell(row.get(field))))))));

  const menu = byId('preview').elements.idField;
  const usual = fields.includes(reply.idField) && !menu.value ? `${reply.idField} (guessed)` : 'Automatic';
  fillSelect(menu, [['', usual], ...fields.map((field) => [field, field])], menu.value);
}

function noteItem({ code, message }) {
  return element('li', {}, code === 'generated_ids' ? 'Ids will be made up. If a column tells the documents apart, choose it as the id.' : message);
}
