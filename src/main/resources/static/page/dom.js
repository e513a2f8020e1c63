// Everything on the page is built here, from text nodes. No string is ever parsed as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

/** Takes pairs of a value and its label. */
export function fillSelect(select, choices, chosen) {
  select.replaceChildren(...choices.map(([value, label]) => element('option', { value }, label)));
  select.value = choices.some(([value]) => value === chosen) ? chosen : choices[0][0];
  return select;
}

/** The nodes of a text with some of its ranges marked. They may overlap. */
export function marked(text, spans) {
  const nodes = document.createDocumentFragment();
  let copied = 0;
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (end > copied && start < text.length) {
      nodes.append(text.slice(copied, Math.max(copied, start)), element('mark', {}, text.slice(Math.max(copied, start), end)));
      copied = end;
    }
  }
  nodes.append(text.slice(copied));
  return nodes;
}

export const number = (value) => value.toLocaleString('en');

export const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;

export function showProblem(error) {
  byId('problem').textContent = error?.message ?? '';
  byId('problem').hidden = !error;
}
