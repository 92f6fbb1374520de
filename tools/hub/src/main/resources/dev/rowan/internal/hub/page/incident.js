// One incident: what has happened and who is going, its buttons, and then the photo, the map and the timeline.
import {Card} from './card.js';
import {FloorMap, Photo} from './pictures.js';
import {h} from './shared/preact.js';
import {paragraphs, Remarks, say} from './text.js';

const OUTCOMES = ['helped', 'ambulance', 'false_alarm'];
const LONGEST_NOTE = 2000;

/**
 * @typedef {object} Props
 * @property {import('./cards.js').Incident} incident
 * @property {string} address below which its routes are
 * @property {number} position among the cards
 * @property {boolean} alone whether there is room to show all of it
 * @property {boolean} isNew whether it has come while the page was open
 */

/** @extends {Card<Props>} */
export class IncidentCard extends Card {
  /**
   * While someone is asked how it ended, the latest line of the timeline that they had seen by then.
   * @type {number | undefined}
   */
  ending;
  note = '';
  /** @type {boolean | undefined} */
  unfolded;

  render() {
    const {incident, position, alone, isNew} = this.props;
    this.watch([position, incident.state, incident.loud_news, this.ending === undefined].join(), isNew);
    const unfolded = this.unfolded ?? (alone || incident.mine);
    const worst = position === 0 && !alone && incident.state === 'open';
    return h(
      'article',
      {class: `card incident ${incident.unseen ? 'open' : incident.state} ${worst ? 'worst' : ''}`, 'data-id': incident.id},
      h(
        'div',
        null,
        worst && h('p', {class: 'flag'}, say('worst')),
        h('h3', null, incident.headline),
        h('p', {class: 'where'}, incident.who_and_where, ' ', h('span', {class: 'quiet'}, incident.when)),
        unfolded && h('div', {class: 'facts'}, paragraphs(incident.details)),
      ),
      (unfolded || incident.timeline.length > 1 || incident.state !== 'open') && h('p', {class: 'status'}, incident.status),
      this.ending !== undefined && incident.state !== 'closed' ? this.endingForm() : this.actions(unfolded),
      this.problemLine(),
      unfolded && this.evidence(),
    );
  }

  /** @param {string} step */
  take(step) {
    return this.props.send(`${this.props.address}/${step}`, {seen: this.props.incident.news});
  }

  /** @param {boolean} unfolded */
  actions(unfolded) {
    const {incident, alone} = this.props;
    const fold = () => {
      this.unfolded = !unfolded;
      this.forceUpdate();
    };
    const end = () => {
      [this.ending, this.unfolded] = [incident.news, true];
    };
    const canEnd = !incident.test && (incident.state === 'taken' || (incident.state === 'open' && unfolded));
    return h(
      'div',
      {class: 'actions'},
      incident.state === 'open' && this.button('answer', say(incident.test ? 'seen' : 'going'), () => this.take('take')),
      incident.unseen && this.button('answer', say('got_it'), () => this.take('take')),
      canEnd && this.button(incident.mine && !incident.unseen ? 'end' : 'end plain', say('end'), end),
      incident.mine && this.button('hand-back plain', say('hand_back'), () => this.take('hand-back')),
      !(alone && unfolded) && h('button', {type: 'button', class: 'plain fold', 'aria-expanded': unfolded, onClick: fold}, say('details')),
    );
  }

  endingForm() {
    /** @param {string} outcome */
    const close = async (outcome) => {
      try {
        await this.props.send(`${this.props.address}/close`, {seen: this.ending, outcome, note: this.note});
      } finally {
        // If worse news has kept it open, that is on the card now.
        this.ending = this.props.incident.news;
      }
    };
    /** @param {{currentTarget: HTMLTextAreaElement}} event */
    const onInput = (event) => {
      this.note = event.currentTarget.value;
    };
    return h(
      'div',
      {class: 'ending'},
      h('h4', null, say('how')),
      h('textarea', {rows: 2, maxLength: LONGEST_NOTE, placeholder: say('note'), 'aria-label': say('note'), value: this.note, onInput}),
      OUTCOMES.map((outcome) => this.button(outcome, say(outcome), () => close(outcome))),
      this.button('plain not-yet', say('not_yet'), () => {
        this.ending = undefined;
      }),
    );
  }

  evidence() {
    const {incident, address} = this.props;
    return h(
      'div',
      {class: 'evidence'},
      incident.photo && h(Photo, {address: `${address}/photo?of=${encodeURIComponent(incident.photo)}`}),
      incident.suspects.map((suspect) => this.suspect(suspect)),
      incident.spot && h(FloorMap, {address: `${address}/plan`, spot: incident.spot}),
      h(
        'ol',
        {class: 'timeline'},
        incident.timeline.map((entry) => h('li', null, h('time', null, entry.time), ' ', entry.text)),
      ),
      h(Remarks, {remarks: incident.told, name: 'quiet told'}),
    );
  }

  /** @param {import('./cards.js').Suspect} suspect */
  suspect(suspect) {
    const address = `${this.props.address}/${suspect.address}`;
    return h(
      'figure',
      {key: suspect.address},
      h('figcaption', null, suspect.marked ? say('marked') : suspect.text),
      h(Photo, {address: `${address}/photo?`}),
      !suspect.marked && this.button('plain thing', say('thing'), () => confirm(say('thing_sure')) && this.props.send(`${address}/thing`)),
    );
  }
}
