// The row under the search box, which covers no result. It is an ARIA combobox: arrows move, Enter picks, Escape closes.
import { call, indexPath, latestOnly } from './api.js';
import { byId, element, number } from './dom.js';

export function startSuggestions(input, pick) {
  const list = byId('suggestions');
  let texts = [];
  let active = -1;

  function activate(position) {
    active = position;
    [...list.children].forEach((option, i) => option.setAttribute('aria-selected', i === active));
    list.children[active]?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (active < 0) input.removeAttribute('aria-activedescendant');
    else input.setAttribute('aria-activedescendant', `suggestion-${active}`);
  }

  function show(suggestions) {
    texts = suggestions.map(({ text }) => text);
    list.replaceChildren(...suggestions.map(({ text, count }, i) => {
      // On mousedown, as the box would lose its focus and close the list before a click.
      const mousedown = (event) => {
        event.preventDefault();
        pick(text);
      };
      return element('li', { id: `suggestion-${i}`, role: 'option', mousedown },
        element('span', {}, text), element('span', { class: 'quiet' }, number(count)));
    }));
    list.hidden = texts.length === 0;
    input.setAttribute('aria-expanded', !list.hidden);
    activate(-1);
  }

  const suggest = latestOnly(async (index, prefix) => {
    if (!prefix?.trim()) return [];
    return (await call(`${indexPath(index)}/autocomplete?${new URLSearchParams({ prefix, limit: 6 })}`)).suggestions;
  }, show);

  input.addEventListener('blur', () => suggest());
  input.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (list.hidden || event.isComposing) return;
    if (step) activate(((active + 1 + step + texts.length + 1) % (texts.length + 1)) - 1);
    else if (event.key === 'Enter' && active >= 0) pick(texts[active]);
    else if (event.key === 'Escape') suggest();
    else return;
    event.preventDefault();
  });
  return suggest;
}
