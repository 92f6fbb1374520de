// The form for logging in.
import {ask} from './shared/ask.js';
import {Component, h} from './shared/preact.js';
import {reasonOf, say} from './text.js';

/** @extends {Component<{onDone: () => void}, {error?: string}>} */
export class Login extends Component {
  render() {
    /** @param {Event & {currentTarget: HTMLFormElement}} event */
    const onSubmit = (event) => {
      event.preventDefault();
      ask('api/login', Object.fromEntries(new FormData(event.currentTarget))).then(this.props.onDone, (error) =>
        this.setState({error: reasonOf(error)}),
      );
    };
    return h(
      'form',
      {id: 'login', onSubmit},
      h('label', null, say('name'), h('input', {name: 'name', autocomplete: 'username', required: true})),
      h('label', null, say('password'), h('input', {name: 'password', type: 'password', autocomplete: 'current-password', required: true})),
      h('p', {id: 'login-error', class: 'bad', role: 'alert'}, this.state.error),
      h('button', {type: 'submit'}, say('log_in')),
    );
  }
}
