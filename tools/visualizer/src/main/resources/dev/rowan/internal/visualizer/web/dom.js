// Small helpers for the page. Text only ever goes in as text, never as markup.

export const byId = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(child => child !== null && child !== undefined && child !== false));
  return made;
}

export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function setPill(node, status, text) {
  node.hidden = !text;
  node.dataset.status = status;
  setText(node, text);
  return node;
}

export function clockText(millis) {
  const seconds = Math.floor(millis / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

// Wraps a drawing function so that it only runs when its key has changed.
export function whenChanged(draw) {
  let last = {};
  return (key, ...rest) => {
    if (key !== last) {
      last = key;
      draw(...rest);
    }
  };
}

export async function command(name, body = {}) {
  const response = await fetch(`api/${name}`, {method: 'POST', body: JSON.stringify(body), signal: AbortSignal.timeout(12000)});
  if (!response.ok) throw new Error(await response.text());
}
