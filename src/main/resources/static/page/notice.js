// The lines above every view: what has just been done, and how far the embedding has come.
import { describe, latestOnly } from './api.js';
import { byId, number, showProblem } from './dom.js';
import { notify, readState } from './state.js';

const POLL_MILLIS = 700;
let watched = null;
let polling;

/** Takes null to close it. */
export function showNotice(text, undo = null) {
  byId('notice').hidden = text === null;
  byId('notice-text').textContent = text;
  byId('undo').hidden = undo === null;
  byId('undo').onclick = () => {
    showNotice('Undoing…');
    byId('main').focus();
    undo().then(() => showNotice('The import is undone.'), (error) => {
      showNotice(text, undo);
      showProblem(error);
    });
  };
}

/** Does nothing for the index that it is watching already, unless that has changed. */
export function watchEmbedding(index, hasChanged = false) {
  if (index !== watched || hasChanged) poll(index);
  watched = index;
}

const poll = latestOnly((index) => index && describe(index), (about, index) => {
  const pending = about?.pendingEmbeddings ?? 0;
  const hasJustEnded = pending === 0 && !byId('embedding').hidden;
  clearTimeout(polling);
  byId('embedding').hidden = pending === 0;
  if (pending > 0) {
    byId('embedded').value = 1 - pending / about.documents;
    byId('embedding-text').textContent = `Embedded ${number(about.documents - pending)} of ${number(about.documents)}`;
    polling = setTimeout(poll, POLL_MILLIS, index);
  } else if (hasJustEnded && readState().view === 'search') {
    notify();
  }
});

byId('dismiss').addEventListener('click', () => {
  showNotice(null);
  byId('main').focus();
});
