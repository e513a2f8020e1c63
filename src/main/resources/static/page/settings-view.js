// The settings of an index that most people need, and its deletion. Only what was changed is sent.
import { call, indexPath, latestOnly } from './api.js';
import { byId, counted, element, fillSelect, showProblem } from './dom.js';
import { showNotice } from './notice.js';
import { shapeOf } from './shape.js';
import { readState } from './state.js';
import { chosenTypes, typeMenu } from './types.js';

const LANGUAGES = `arabic armenian basque catalan danish dutch english estonian finnish french german greek hindi hungarian
  indonesian irish italian lithuanian nepali norwegian portuguese romanian russian serbian spanish swedish tamil turkish
  yiddish`.split(/\s+/);
const form = byId('settings-form');
const { automatic, language, popularity, embedder, synonyms } = form.elements;

/** The settings as the form first read them. */
let shown = null;

export const showSettings = latestOnly(
  ({ index }) => Promise.all([call(indexPath(index)), shapeOf(index)]),
  ([{ name, documents, settings }, shape]) => {
    const choices = (none, values) => [['', none], ...[...new Set(values)].filter(Boolean).map((value) => [value, value])];
    const numbers = shape.columns.filter(({ kind }) => kind === 'number').map(({ field }) => field);
    const own = settings.embedder && JSON.stringify(settings.embedder);
    const models = new Map([['', 'Off'], [own || '', own ? 'As it is set' : 'Off'], ['{"model":"builtin"}', 'Built in (English)']]);
    showProblem(null);
    showFields(settings, shape);
    fillSelect(language, choices('None', [...LANGUAGES, settings.language]), settings.language);
    fillSelect(popularity, choices('Nothing', [...numbers, settings.popularity]), settings.popularity);
    fillSelect(embedder, [...models], own);
    synonyms.value = settings.synonyms.map((group) => group.join(', ')).join('\n');
    byId('delete-title').textContent = `Delete ${name} and its ${counted(documents, 'document')}?`;
    shown = { types: settings.types, read: read(settings.types) };
  },
);

function showFields({ fields, types, idField }, shape) {
  const weights = new Map(Object.entries(fields ?? {}));
  const usual = (field) => (field === shape.heading ? 3 : Number(field !== idField));
  const names = new Set([...shape.columns.map(({ field }) => field), ...weights.keys()]);
  automatic.checked = fields === null;
  byId('fields').replaceChildren(...[...names].map((field) => element('tr', {},
    element('th', { scope: 'row' }, field),
    element('td', {}, element('input', {
      type: 'number', min: 0, step: 'any', 'aria-label': `Weight of ${field}`, 'data-weight-of': field,
      value: fields === null ? usual(field) : (weights.get(field) ?? 0),
    })),
    element('td', {}, typeMenu(field, types)))));
  followAutomatic();
}

const weightInputs = () => [...form.querySelectorAll('[data-weight-of]')];

function followAutomatic() {
  weightInputs().forEach((input) => { input.disabled = automatic.checked; });
}

function read(types) {
  const weights = weightInputs().map((input) => [input.dataset.weightOf, Number(input.value)]).filter(([, weight]) => weight > 0);
  const groupOf = (line) => line.split(',').map((entry) => entry.trim()).filter(Boolean);
  return {
    fields: automatic.checked ? null : Object.fromEntries(weights),
    types: chosenTypes(form, types),
    language: language.value || null,
    popularity: popularity.value || null,
    embedder: JSON.parse(embedder.value || 'null'),
    synonyms: synonyms.value.split('\n').map(groupOf).filter((group) => group.length > 0),
  };
}

/** Takes what is told the name of an index that has changed. */
export function startSettings(whenChanged) {
  async function change(request, done) {
    const { index } = readState();
    showNotice('Working…');
    try {
      await call(indexPath(index), request);
      await whenChanged(index);
      showNotice(done);
    } catch (error) {
      showNotice(null);
      showProblem(error);
    }
    scrollTo(0, 0);
  }

  automatic.addEventListener('change', followAutomatic);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    const changes = Object.entries(read(shown.types)).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(shown.read[name]));
    change({ method: 'PUT', json: Object.fromEntries(changes) }, 'The settings are saved.');
  });
  byId('delete').addEventListener('click', () => byId('delete-dialog').showModal());
  byId('really-delete').addEventListener('click', () => {
    byId('delete-dialog').close();
    change({ method: 'DELETE' }, 'The index is deleted.');
  });
}
