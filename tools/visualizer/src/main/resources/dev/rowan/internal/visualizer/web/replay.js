// The timeline of a recording. It keeps a copy of the state every so often, so that scrubbing back is as quick as forward.

import {byId, element, setText} from './dom.js';
import {apply, copyOf, emptyState, failedIn, statusOf} from './state.js';

const MOST_KEYFRAMES = 200;
const MOST_MARKS = 400;

// Conditions fail all the time, so a failure here is a leaf that had been running, or a node that gave a reason, or the root.
function failuresIn(event, before) {
  return failedIn(event).filter(index => event.f?.[index] || index === 0
    || (before.run?.nodes[index]?.kind === 'action' && statusOf(before.nodes[index]) === 'running'));
}

export function replay(events, show, showNode) {
  const spacing = Math.max(200, Math.ceil(events.length / MOST_KEYFRAMES));
  const keyframes = [];
  const failures = [];
  let state = emptyState();
  events.forEach((event, i) => {
    if (i % spacing === 0) keyframes.push(copyOf(state));
    const [node] = failuresIn(event, state);
    if (node !== undefined) failures.push({position: i + 1, time: event.t, node});
    apply(state, event);
  });

  const scrub = Object.assign(byId('scrub'), {min: events.find(event => event.k === 'run' || event.k === 'state')?.t ?? 0, max: events.at(-1)?.t ?? 0});
  let position = events.length, time = 0, playing = false, lastFrame = 0;

  function seek(wanted, at) {
    if (wanted < position || wanted - position > spacing) {
      const frame = Math.min(keyframes.length - 1, Math.floor(wanted / spacing));
      [state, position] = frame < 0 ? [emptyState(), 0] : [copyOf(keyframes[frame]), frame * spacing];
    }
    while (position < wanted) apply(state, events[position++]);
    scrub.value = time = state.time = at;
    byId('next-failure').disabled = !failures.some(failure => failure.position > position);
    byId('previous-failure').disabled = !failures.some(failure => failure.position < position);
    show(state);
  }

  const seekTime = at => seek(d3.bisector(event => event.t).right(events, at), at);

  function setPlaying(on) {
    playing = on;
    setText(byId('play'), on ? 'Pause' : 'Play');
    lastFrame = performance.now();
    if (on) requestAnimationFrame(advance);
  }

  function advance() {
    if (!playing) return;
    seekTime(Math.min(Number(scrub.max), time + (performance.now() - lastFrame) * byId('rate').value));
    setPlaying(time < scrub.max);
  }

  function jumpTo(failure) {
    setPlaying(false);
    seek(failure.position, failure.time);
    showNode(failure.node);
  }

  scrub.oninput = () => seekTime(Number(scrub.value));
  byId('play').onclick = () => {
    if (!playing && time >= scrub.max) seekTime(Number(scrub.min));
    setPlaying(!playing);
  };
  byId('next-failure').onclick = () => jumpTo(failures.find(failure => failure.position > position));
  byId('previous-failure').onclick = () => jumpTo(failures.findLast(failure => failure.position < position));
  const places = new Set(failures.map(failure => Math.round(MOST_MARKS * (failure.time - scrub.min) / Math.max(1, scrub.max - scrub.min))));
  byId('marks').replaceChildren(...[...places].map(place => {
    const mark = element('i');
    mark.style.left = `${100 * place / MOST_MARKS}%`;
    return mark;
  }));
  byId('timeline').hidden = false;
  seekTime(Number(scrub.min));
}
