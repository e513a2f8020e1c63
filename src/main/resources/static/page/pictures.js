// A picture tells its host who is looking, so none is loaded until the viewer has allowed that host, in this tab.
import { byId, element } from './dom.js';
import { notify } from './state.js';
import { urlOf, valuesOf } from './values.js';

const allowed = () => JSON.parse(sessionStorage.getItem('pictureHosts') ?? '[]');

function pictureUrl(hit, shape) {
  return urlOf(valuesOf(hit.document).find(({ field }) => field === shape.picture)?.text ?? '');
}

/** A list of one node, or of none. */
export function pictureOf(hit, shape) {
  const url = pictureUrl(hit, shape);
  const error = (event) => event.target.remove();
  return url && allowed().includes(url.host)
    ? [element('img', { referrerpolicy: 'no-referrer', loading: 'lazy', alt: '', error, src: url.href })]
    : [];
}

export function offerPictures(hits, shape) {
  const hosts = new Set(hits.flatMap((hit) => pictureUrl(hit, shape)?.host ?? []));
  const waiting = [...hosts].filter((host) => !allowed().includes(host));
  const button = byId('show-pictures');
  button.hidden = waiting.length === 0;
  button.textContent = `Load pictures from ${waiting.join(', ')}`;
  button.onclick = () => {
    sessionStorage.setItem('pictureHosts', JSON.stringify([...allowed(), ...waiting]));
    byId('main').focus();
    notify();
  };
}
