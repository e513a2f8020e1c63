// A dropped or chosen file, or the sample data, goes into an index.
import { call, indexPath } from './api.js';
import { byId, counted, element, showProblem } from './dom.js';

export function startImport(whenDone) {
  const run = (file) => file && upload(file).then(whenDone, showProblem).finally(() => setBusy(false));
  byId('choose').addEventListener('click', () => byId('file').click());
  byId('file').addEventListener('change', (event) => {
    run(event.target.files[0]);
    event.target.value = '';
  });
  byId('sample').addEventListener('click', async () => {
    const sample = await fetch('sample.ndjson').then((reply) => reply.blob()).catch(showProblem);
    run(sample && new File([sample], 'parts.ndjson'));
  });
  for (const type of ['dragover', 'dragleave', 'drop']) {
    byId('drop').addEventListener(type, (event) => {
      event.preventDefault();
      byId('drop').classList.toggle('over', type === 'dragover');
      if (type === 'drop' && !byId('choose').disabled) run(event.dataTransfer.files[0]);
    });
  }
}

async function upload(file) {
  const index = byId('target').value.trim() || nameAfter(file.name);
  const idField = byId('id-field').value.trim();
  const body = new FormData();
  body.append('file', file);
  showProblem(null);
  setBusy(true);
  showProgress(file, 0);
  const reply = await call(`${indexPath(index)}/documents?${new URLSearchParams(idField ? { idField } : {})}`, {
    body,
    onProgress: (share) => showProgress(file, share),
  });
  byId('imported').hidden = false;
  byId('imported').replaceChildren(
    element('strong', {}, `Added ${counted(reply.indexed, 'document')} to ${index}.`),
    element('ul', {}, ...(reply.notes ?? []).map((note) => element('li', {}, note.message))),
  );
  return index;
}

function nameAfter(fileName) {
  const stem = fileName.normalize('NFD').toLowerCase().replace(/\p{M}|(\.\w+)+$/gu, '');
  return stem.replace(/[^a-z0-9_]+/g, '-').replace(/^[-_]+|-$/g, '').slice(0, 64) || 'data';
}

function showProgress(file, share) {
  if (share < 1) byId('progress').value = share;
  else byId('progress').removeAttribute('value');
  byId('progress-text').textContent = `${share < 1 ? 'Sending' : 'Indexing'} ${file.name}…`;
}

function setBusy(busy) {
  byId('uploading').hidden = !busy;
  byId('choose').disabled = byId('sample').disabled = busy;
}
