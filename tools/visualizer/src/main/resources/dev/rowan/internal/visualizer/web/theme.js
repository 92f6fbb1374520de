// Light or dark: the system's choice until the button is pressed, and the same on all of Rowan's pages.

import {byId} from './dom.js';

export function followTheme(redraw) {
  function apply() {
    document.documentElement.dataset.theme = localStorage.getItem('theme') ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light');
    redraw();
  }

  byId('theme').onclick = () => {
    localStorage.setItem('theme', document.documentElement.dataset.theme === 'dark' ? 'light' : 'dark');
    apply();
  };
  addEventListener('storage', apply);
  apply();
}
