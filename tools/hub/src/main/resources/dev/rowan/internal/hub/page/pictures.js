// The photo and the map on a card.
import {ask} from './shared/ask.js';
import {Component, h} from './shared/preact.js';
import {say} from './text.js';

const RETRY_MILLIS = 2000;

/**
 * A photo can reach the database after its alert, so one that is missing is asked for again.
 * @extends {Component<{address: string}, {tries: number, missing: boolean}>}
 */
export class Photo extends Component {
  state = {tries: 0, missing: false};

  render() {
    const onError = () => {
      this.setState({missing: true});
      setTimeout(() => this.setState(({tries}) => ({tries: tries + 1})), RETRY_MILLIS);
    };
    const onLoad = () => this.setState({missing: false});
    return h('img', {src: `${this.props.address}&try=${this.state.tries}`, alt: say('photo'), hidden: this.state.missing, onError, onLoad});
  }
}

/** @extends {Component<{address: string, spot: import('./cards.js').Spot}, {plan?: import('./cards.js').Plan}>} */
export class FloorMap extends Component {
  timer = 0;

  async componentDidMount() {
    try {
      this.setState({plan: await (await ask(this.props.address)).json()});
    } catch {
      this.timer = setTimeout(() => this.componentDidMount(), RETRY_MILLIS);
    }
  }

  componentWillUnmount() {
    clearTimeout(this.timer);
  }

  render() {
    const {plan} = this.state;
    if (!plan?.box) return null;
    const {x, y, yaw} = plan.origin;
    /** @param {import('./cards.js').Spot} point */
    const cellOf = (point) => ({
      x: ((point.x - x) * Math.cos(yaw) + (point.y - y) * Math.sin(yaw)) / plan.resolution,
      y: -((point.y - y) * Math.cos(yaw) - (point.x - x) * Math.sin(yaw)) / plan.resolution,
    });
    const [left, bottom, right, top] = plan.box;
    const unit = (right - left) / 24;
    const {x: cx, y: cy} = cellOf(this.props.spot);
    const viewBox = [left - unit / 2, -top - unit / 2, right - left + unit, top - bottom + unit].join(' ');
    return h(
      'svg',
      {viewBox, role: 'img', 'aria-label': say('map')},
      h(
        'g',
        {transform: 'scale(1 -1)', 'shape-rendering': 'crispEdges'},
        h('path', {class: 'floor', d: plan.floor}),
        h('path', {class: 'walls', d: plan.walls}),
      ),
      (plan.places ?? []).map((place) => h('text', {...cellOf(place), 'font-size': unit}, place.name)),
      h('circle', {class: 'halo', cx, cy, r: unit * 1.4}),
      h('circle', {class: 'person', cx, cy, r: unit * 0.6}),
    );
  }
}
