// The map of a home, on which rooms are drawn and spots are placed and dragged.

import {byId, setText, whenChanged} from '../dom.js';
import {bitmap} from '../map.js';
import {rounded} from './floor.js';

const SNAP_PIXELS = 9;
const ARROW_PIXELS = 24;
const HINTS = {
  move: 'Drag a corner, a spot or the tip of its arrow.',
  room: 'Click each corner, and then the first again. Escape gives up.',
  dock: 'Press where the robot stands when it is docked, and drag the way that it faces.',
  hotspot: 'Press on the spot, and drag the way to face.',
};

// `change` is called before each change, so that it can be undone.
export function planView(home, {redraw, change, onRoom, onSpot}) {
  const svg = d3.select('#plan');
  let view = d3.zoomIdentity, tool = 'move', corners = [], pointer = null, held = null, handles = [];

  svg.call(d3.zoom().scaleExtent([1, 20]).filter(event => event.type === 'wheel' || (tool === 'move' && !event.button && !event.target.matches('circle')))
    .on('zoom', event => { view = event.transform; redraw(); })).on('dblclick.zoom', null);
  new ResizeObserver(redraw).observe(svg.node());

  function placement() {
    const {width, height} = svg.node().getBoundingClientRect();
    const {map} = home.floor;
    const fit = Math.min(width / map.width, height / map.height);
    return view.translate((width - fit * map.width) / 2, (height - fit * map.height) / 2).scale(fit);
  }

  const toScreen = point => placement().apply(home.floor.toCells(point));
  const toMetres = event => home.floor.toMetres(placement().invert(d3.pointer(event, svg.node())));
  const isNear = (a, b) => Math.hypot(...toScreen(a).map((value, axis) => value - toScreen(b)[axis])) < SNAP_PIXELS;
  const snapped = (point, but) => [...corners.slice(0, 1), ...home.places.flatMap(place => place.outline)].find(corner => corner !== but && isNear(corner, point))?.slice() ?? point;
  const facing = spot => point => { if (!isNear(point, [spot.x, spot.y])) spot.yaw = rounded(Math.atan2(point[1] - spot.y, point[0] - spot.x)); };

  function use(next) {
    [tool, corners] = [next, []];
    document.querySelectorAll('#tools button').forEach(button => { button.ariaPressed = String(button.dataset.tool === tool); });
    redraw();
  }

  function finishRoom() {
    const outline = corners;
    if (outline.length < 3) return;
    use('move');
    onRoom(outline);
  }

  svg.on('pointerdown', event => {
    if (!home.floor || event.button) return;
    const point = toMetres(event);
    if (tool === 'room') {
      if (!corners.some(corner => isNear(corner, point))) corners.push(snapped(point));
      else { event.preventDefault(); finishRoom(); }
    } else if (tool !== 'move') {
      const spot = {name: '', x: point[0], y: point[1], yaw: 0, prior: 1, outline: []};
      held = {spot, to: facing(spot)};
    } else if (event.target.matches('circle')) {
      held = {to: event.target.__data__.to, untouched: true};
    }
    if (held) svg.node().setPointerCapture(event.pointerId);
    redraw();
  }).on('pointermove', event => {
    pointer = home.floor && toMetres(event);
    if (held?.untouched) change();
    if (held) Object.assign(held, {untouched: false}).to(pointer);
    if (held || corners.length) redraw();
  }).on('pointerup', () => {
    const [spot, isDock] = [held?.spot, tool === 'dock'];
    held = null;
    if (spot) { use('move'); onSpot(spot, isDock); }
    redraw();
  }).on('keydown', event => ({Escape: () => use('move'), Enter: finishRoom})[event.key]?.());
  document.querySelectorAll('#tools button').forEach(button => { button.onclick = () => { use(button.dataset.tool); svg.node().focus(); }; });

  const paintWalls = whenChanged(map => {
    const colour = name => getComputedStyle(svg.node()).getPropertyValue(`--${name}`);
    const picture = bitmap(map, [`0 ${(map.width * map.height).toString(36)}`, colour('floor')], [map.unknown, colour('unknown')], [map.occupied, colour('wall')]);
    svg.select('image').attr('href', picture.toDataURL()).attr('width', map.width).attr('height', map.height);
  });

  function drawSpot(layer, spot, tone) {
    const group = layer.append('g').attr('data-status', home.floor.fits(spot) ? tone : 'failure');
    const [x, y] = toScreen([spot.x, spot.y]);
    const turn = spot.yaw - home.floor.map.origin.yaw;
    const tip = [x + ARROW_PIXELS * Math.cos(turn), y - ARROW_PIXELS * Math.sin(turn)];
    if (spot.outline.length) group.append('polygon').attr('points', spot.outline.map(toScreen).join(' '));
    group.append('line').attr('x1', x).attr('y1', y).attr('x2', tip[0]).attr('y2', tip[1]);
    group.append('text').attr('x', x).attr('y', Math.sin(turn) > 0.3 ? y + 22 : y - 13).text(spot.name);
    const add = (at, radius, to) => handles.push({at, radius, to, status: group.attr('data-status')});
    spot.outline.forEach(corner => add(toScreen(corner), 4.5, point => corner.splice(0, 2, ...snapped(point, corner))));
    add(tip, 4, facing(spot));
    add([x, y], 7, point => { [spot.x, spot.y] = point; });
  }

  function draw() {
    setText(byId('tool-hint'), HINTS[tool]);
    const layer = svg.attr('data-tool', tool).select('.things');
    layer.selectChildren().remove();
    if (!home.floor) return;
    const {map} = home.floor;
    paintWalls(`${home.opened} ${document.documentElement.dataset.theme}`, map);
    svg.select('image').attr('transform', `${placement()} translate(0,${map.height}) scale(1,-1)`);
    handles = [];
    home.places.forEach(place => drawSpot(layer, place, 'running'));
    [...home.hotspots, ...held?.spot ? [held.spot] : []].forEach(spot => drawSpot(layer, spot, spot.name === 'dock' ? 'success' : 'warn'));
    if (corners.length) layer.append('polyline').attr('data-status', 'running').attr('points', [...corners, snapped(pointer ?? corners[0])].map(toScreen).join(' '));
    layer.selectAll('circle').data(handles).join('circle').attr('class', handle => handle.radius > 5 ? 'spot' : null).attr('data-status', handle => handle.status)
      .attr('cx', handle => handle.at[0]).attr('cy', handle => handle.at[1]).attr('r', handle => handle.radius);
  }

  return {draw};
}
