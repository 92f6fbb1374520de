// What all cards with buttons share: one press at a time, and a word if it did not get through.
import {Refusal} from './shared/ask.js';
import {Component, h} from './shared/preact.js';
import {reasonOf, say} from './text.js';

/** A card that has just moved or changed under a finger must not take the tap as meant for what is there now. */
const SETTLE_MILLIS = 700;
const PROBLEM_MILLIS = 15000;

/**
 * @template P
 * @extends {Component<P & {send: import('./cards.js').Send}>}
 * @abstract
 */
export class Card extends Component {
  busy = false;
  problem = '';
  problemAt = 0;
  changedAt = Number.NEGATIVE_INFINITY;
  /** @type {string | undefined} */
  signature;

  /**
   * Notes what the card stands for and where it is. Call it at each rendering.
   * @param {string} signature
   * @param {boolean} isNew whether it counts as a change if this is the card's first rendering
   */
  watch(signature, isNew) {
    if (this.signature === undefined ? isNew : this.signature !== signature) this.changedAt = performance.now();
    this.signature = signature;
  }

  /** @param {string} problem */
  complain(problem) {
    [this.problem, this.problemAt] = [problem, performance.now()];
    this.forceUpdate();
  }

  /**
   * A button. Its action may throw a Refusal.
   * @param {string} name its class
   * @param {string} label
   * @param {() => unknown} action
   */
  button(name, label, action) {
    const onClick = async () => {
      if (this.busy) return;
      if (performance.now() - this.changedAt < SETTLE_MILLIS) return this.complain(say('just_changed'));
      this.busy = true;
      this.complain('');
      let problem = '';
      try {
        await action();
      } catch (error) {
        problem = error instanceof Refusal && error.status === 409 ? error.message : say('failed', {reason: reasonOf(error)});
      }
      this.busy = false;
      this.complain(problem);
    };
    return h('button', {type: 'button', class: name, disabled: this.busy, onClick}, label);
  }

  problemLine() {
    return h('p', {class: 'bad problem', role: 'alert'}, performance.now() - this.problemAt < PROBLEM_MILLIS ? this.problem : '');
  }

  /** @returns {import('./shared/preact.js').ComponentChildren} */
  render() {
    return null;
  }
}
