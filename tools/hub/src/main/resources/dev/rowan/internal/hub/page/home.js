// One home: who lives there, what its robot is doing, and what can be done there.
import {Card} from './card.js';
import {h} from './shared/preact.js';
import {paragraphs, Remarks, say} from './text.js';

/** @extends {Card<{home: import('./cards.js').Home, position: number}>} */
export class HomeCard extends Card {
  render() {
    const {home, position, send} = this.props;
    this.watch(String(position), false);
    const [faulty, working] = [true, false].map((bad) => home.sensors.filter((sensor) => sensor.bad === bad));
    return h(
      'article',
      {class: 'card home'},
      h('h3', null, home.title, h('span', {class: `badge ${home.tone}`}, home.badge)),
      h(Remarks, {remarks: [...home.robots, ...faulty]}),
      h(
        'div',
        null,
        h('p', {class: 'search', role: 'status'}, home.search),
        home.percent !== undefined && h('progress', {max: 100, value: home.percent}),
      ),
      h('div', {class: 'notes'}, paragraphs(home.notes)),
      h(
        'div',
        {class: 'actions'},
        home.can_check && this.button('plain check', say('check'), () => send('api/check', {home: home.name})),
        this.button('plain test', say('test'), () => confirm(say('test_sure')) && send('api/test', {home: home.name})),
      ),
      this.problemLine(),
      working.length > 0 && h('details', null, h('summary', null, say('sensors')), h(Remarks, {remarks: working, name: 'sensors'})),
      (home.search || home.notes.length > 0) && h('p', {class: 'quiet'}, home.zone),
    );
  }
}
