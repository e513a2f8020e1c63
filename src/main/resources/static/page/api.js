// Calls to the server, and the key that they may need.
import { byId, showProblem } from './dom.js';

export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

export const indexPath = (index) => `api/indexes/${encodeURIComponent(index)}`;

export const hasKey = () => sessionStorage.getItem('key') !== null;

/**
 * Returns the reply's JSON. On a 401 it asks for a key and tries again, and on a 403 too unless `optional` is set.
 * It uses XMLHttpRequest, since fetch cannot tell how far an upload has come.
 */
export async function call(path, options = {}) {
  for (;;) {
    const key = sessionStorage.getItem('key');
    const { status, body } = await send(path, key, options);
    if (status < 300) return body;
    const needsKey = status === 401 || (status === 403 && key !== null && !options.optional);
    const hasNewKey = () => sessionStorage.getItem('key') !== key;
    if (needsKey && !hasNewKey()) await askForKey(key === null ? 'This server is protected.' : body.detail);
    if (!needsKey || !hasNewKey()) throw new Problem(status, body?.detail ?? `The server answered ${status}.`);
  }
}

/** An index's sizes and settings, or null if it does not exist or the key may not read them. */
export async function describe(index) {
  try {
    return await call(indexPath(index), { optional: true });
  } catch (error) {
    if (error.status === 403 || error.status === 404) return null;
    throw error;
  }
}

/** Wraps a load and a render, so that a reply that a newer request has overtaken is dropped. */
export function latestOnly(load, render) {
  let newest = 0;
  return async (...values) => {
    const own = ++newest;
    try {
      const loaded = await load(...values);
      if (own === newest) render(loaded, ...values);
    } catch (error) {
      if (own === newest) showProblem(error);
    }
  };
}

function send(path, key, { method, json, body, onProgress, exportsAs }) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(method ?? (json || body ? 'POST' : 'GET'), path);
    if (key !== null) request.setRequestHeader('Authorization', `Bearer ${key}`);
    if (json) request.setRequestHeader('Content-Type', 'application/json');
    if (exportsAs) request.setRequestHeader('Accept', exportsAs);
    if (onProgress) request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onload = () => {
      const isFile = exportsAs && request.status < 300;
      resolve({ status: request.status, body: isFile ? new Blob([request.response], { type: exportsAs }) : parse(request.response) });
    };
    request.onerror = () => reject(new Problem(0, 'The server cannot be reached.'));
    request.send(json ? JSON.stringify(json) : body);
  });
}

/** Integers too long for JavaScript stay as they were written. */
function parse(text) {
  const exactly = (name, value, written) => (Math.abs(value) > Number.MAX_SAFE_INTEGER && written?.source) || value;
  try {
    return JSON.parse(text, exactly);
  } catch {
    return null;
  }
}

let asking = null;

function askForKey(reason) {
  asking ??= new Promise((resolve) => {
    const dialog = byId('key-dialog');
    byId('key-reason').textContent = `${reason} The key stays in this tab.`;
    byId('key').value = '';
    byId('key-cancel').onclick = () => dialog.close();
    byId('key-form').onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem('key', byId('key').value.trim().replace(/[^ -~]/g, '?'));
      dialog.close();
    };
    dialog.onclose = () => {
      asking = null;
      resolve();
    };
    dialog.showModal();
  });
  return asking;
}
