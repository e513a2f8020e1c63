// A file is previewed, and then goes into an index.
import { call, describe, indexPath, latestOnly } from './api.js';
import { byId, counted, showProblem } from './dom.js';
import { showNotice } from './notice.js';
import { showPreview } from './preview.js';
import { chosenTypes } from './types.js';
import { prepareUndo } from './undo.js';

const form = byId('preview');
const READING = ['idField', 'charset', 'headerRow', 'separator', 'sheet', 'records', 'multiline'];

/** The file in hand, with what its last dry run has shown, and the choices that its viewer has made. */
let draft = null;

/** Takes what is told the name of an index that has changed. */
export function startImport(whenChanged) {
  byId('choose').addEventListener('click', () => byId('file').click());
  byId('file').addEventListener('change', (event) => {
    take(event.target.files[0]);
    event.target.value = '';
  });
  byId('sample').addEventListener('click', () =>
    fetch('sample.ndjson').then((reply) => reply.blob()).then((sample) => take(new File([sample], 'parts.ndjson')), showProblem));
  for (const type of ['dragover', 'dragleave', 'drop']) {
    byId('import-view').addEventListener(type, (event) => {
      event.preventDefault();
      byId('drop').classList.toggle('over', type === 'dragover');
      if (type === 'drop') take(event.dataTransfer.files[0]);
    });
  }
  form.addEventListener('change', ({ target }) => {
    if (target.dataset.typeOf) draft.types.set(target.dataset.typeOf, target.value);
    if (target.name === 'replace' || target.name === 'target') draft.hasChosenHow = target.name === 'replace';
    if (target.name && target.name !== 'meaning') preview(draft);
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    store(draft, whenChanged).catch(showProblem).finally(() => setBusy(false));
  });
  byId('cancel-import').addEventListener('click', () => {
    putAway();
    byId('choose').focus();
  });
}

async function take(file) {
  if (!file) return;
  putAway();
  form.elements.target.value = nameAfter(file.name);
  draft = { file, types: new Map(), hasChosenHow: false };
  await preview(draft);
  byId('preview-title').focus();
}

function putAway() {
  draft = null;
  form.reset();
  form.hidden = true;
  setBusy(false);
  showProblem(null);
}

const preview = latestOnly(async (own) => {
  setBusy(true);
  try {
    own.about = await describe(form.elements.target.value.trim());
    // Adding to an index cannot change its id field, so a change of that takes a replacement.
    const { replace, idField } = form.elements;
    const keepsIds = !idField.value || idField.value === own.about?.settings.idField;
    if (!own.hasChosenHow) replace.value = own.about?.documents && !keepsIds ? 'true' : '';
    const reply = await send(own.file, 'Reading', { dryRun: true });
    // Without ids of its own, a second drop of a file would double its index.
    if (!own.hasChosenHow && own.about?.documents && reply.notes?.some(({ code }) => code === 'generated_ids')) replace.value = 'true';
    return { reply };
  } catch (error) {
    return { reply: null, error };
  }
}, ({ reply, error }, own) => {
  if (own !== draft) return;
  const present = own.about?.documents ?? 0;
  own.guessed = { ...reply?.suggestedTypes, ...reply?.types, ...own.about?.settings.types };
  setBusy(false);
  showProblem(error);
  showPreview(own.file, reply, { ...own.guessed, ...Object.fromEntries(own.types) });
  byId('how').hidden = present === 0;
  byId('wants-meaning').hidden = Boolean(own.about?.settings.embedder);
  byId('store').disabled = !reply;
  byId('store').textContent = present === 0 ? 'Import' : `${form.elements.replace.value ? 'Replace' : 'Add to'} its ${counted(present, 'document')}`;
});

async function store({ file, guessed }, whenChanged) {
  const index = form.elements.target.value.trim();
  const settings = { types: chosenTypes(form, guessed), ...(form.elements.meaning.checked && { embedder: { model: 'builtin' } }) };
  setBusy(true);
  const undo = await prepareUndo(index);
  const { indexed } = await send(file, 'Indexing');
  putAway();
  const failure = await call(indexPath(index), { method: 'PUT', json: settings }).then(() => null, (error) => error);
  await whenChanged(index);
  showNotice(`Imported ${counted(indexed, 'document')}${failure ? `, but without the settings: ${failure.message}` : '.'}`,
    undo && (() => undo().then(() => whenChanged(index))));
}

function send(file, doing, more = {}) {
  const chosen = [...new FormData(form)].filter(([name, value]) => value && [...READING, 'replace'].includes(name));
  const body = new FormData();
  body.append('file', file);
  const onProgress = (share) => {
    if (share < 1) byId('progress').value = share;
    else byId('progress').removeAttribute('value');
    byId('progress-text').textContent = `${share < 1 ? 'Sending' : doing} ${file.name}…`;
  };
  onProgress(0);
  const query = new URLSearchParams([...chosen, ...Object.entries(more)]);
  return call(`${indexPath(form.elements.target.value.trim())}/documents?${query}`, { body, onProgress });
}

function nameAfter(fileName) {
  const stem = fileName.normalize('NFD').toLowerCase().replace(/\p{M}|(\.\w+)+$/gu, '');
  return stem.replace(/[^a-z0-9_]+/g, '-').replace(/^[-_]+|-$/g, '').slice(0, 64) || 'data';
}

function setBusy(busy) {
  byId('uploading').hidden = !busy;
  byId('store').disabled = busy;
}
