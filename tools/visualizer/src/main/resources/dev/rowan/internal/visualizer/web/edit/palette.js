// The nodes that can be added, with their help.

import {byId, element, whenChanged} from '../dom.js';

const KINDS = {control: 'Control', decorator: 'Decorators', subtree: 'Subtrees', action: 'Actions', condition: 'Conditions'};

export function paletteView(desk, actions, dragNew) {
  const search = byId('palette-search');
  let found = [], active = 0, wrapping = false;

  // The name itself comes first, then names that start so, then names that hold it, and then what only its help mentions.
  function rankOf(type, words) {
    const name = type.id.toLowerCase();
    const all = words.join('');
    if (!words.every(word => `${name} ${type.help}`.toLowerCase().includes(word))) return -1;
    return [name === all, name.startsWith(all), name.includes(all), true].indexOf(true);
  }

  function matches() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const kinds = Object.keys(KINDS).slice(0, wrapping ? 2 : undefined);
    const all = [...desk.catalog.types.values(), ...[...desk.catalog.trees.values()].filter(tree => tree.id !== desk.tree)].filter(type => kinds.includes(type.kind));
    const rank = type => words.length ? rankOf(type, words) : kinds.indexOf(type.kind);
    return all.filter(type => rank(type) >= 0).sort((a, b) => rank(a) - rank(b));
  }

  function open(toWrap) {
    wrapping = toWrap;
    search.placeholder = wrapping ? 'Wrap it in…' : 'Add a node (A)';
    search.value = '';
    active = 0;
    desk.redraw();
  }

  function use(type) {
    if (wrapping) actions.wrapIn(type);
    else actions.add(type);
    open(false);
    byId('tree').focus();
  }

  const list = whenChanged(() => {
    byId('palette').replaceChildren(...found.flatMap((type, i) => [
      ...!search.value && type.kind !== found[i - 1]?.kind ? [element('li', {className: 'heading', role: 'presentation'}, KINDS[type.kind])] : [],
      element('li', {id: `type-${i}`, role: 'option', title: type.help, ariaSelected: String(i === active), onpointerdown: event => event.button || dragNew(event, type, () => use(type))},
        element('b', {}, type.id), element('p', {}, type.help)),
    ]));
    search.setAttribute('aria-activedescendant', `type-${active}`);
    if (document.activeElement === search) byId(`type-${active}`)?.scrollIntoView({block: 'nearest'});
  });

  search.oninput = () => { active = 0; desk.redraw(); };
  search.onkeydown = event => {
    found = matches();
    if (event.key === 'Enter' && !event.ctrlKey && found[active]) use(found[active]);
    else if (event.key === 'Escape') { open(false); byId('tree').focus(); }
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') active = Math.max(0, Math.min(found.length - 1, active + (event.key === 'ArrowUp' ? -1 : 1)));
    else return;
    event.preventDefault();
    desk.redraw();
  };

  return {
    focus(toWrap) { open(toWrap); search.focus(); },
    draw() {
      found = matches();
      list(JSON.stringify([active, search.value, found.map(type => [type.id, type.help, type.ports.map(port => port.required && port.name)])]));
    },
  };
}
