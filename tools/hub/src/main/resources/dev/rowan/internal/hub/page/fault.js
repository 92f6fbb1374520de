// Something to mend, or a note.
import {Card} from './card.js';
import {h} from './shared/preact.js';
import {paragraphs, Remarks, say} from './text.js';

/** @extends {Card<{fault: import('./cards.js').Fault, address: string, position: number}>} */
export class FaultCard extends Card {
  render() {
    const {fault, address, position, send} = this.props;
    this.watch(String(position), false);
    return h(
      'article',
      {class: 'card fault'},
      h(
        'div',
        null,
        h('h3', null, fault.headline),
        h('p', {class: 'where'}, fault.where, ' ', h('span', {class: 'quiet'}, fault.when)),
        paragraphs(fault.details),
      ),
      h('p', {class: 'status'}, fault.status),
      fault.can_see && this.button('plain seen', say('seen'), () => send(`${address}/seen`)),
      this.problemLine(),
      h(Remarks, {remarks: fault.told, name: 'quiet'}),
    );
  }
}
