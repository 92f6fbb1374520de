// Draws the robot's world from above, and the latest pictures.

import {byId, whenChanged} from './dom.js';

// Cells come as the lengths, in base 36, of the runs outside and inside a set in turn.
export function bitmap(map, ...fills) {
  const canvas = Object.assign(document.createElement('canvas'), {width: map.width, height: map.height});
  const pen = canvas.getContext('2d');
  for (const [runs, colour] of fills) {
    pen.fillStyle = colour;
    let at = 0;
    runs.split(' ').filter(Boolean).forEach((run, i) => {
      const end = at + parseInt(run, 36);
      for (; i % 2 && at < end; at = Math.min(end, (Math.floor(at / map.width) + 1) * map.width)) {
        pen.fillRect(at % map.width, Math.floor(at / map.width), Math.min(end - at, map.width - at % map.width), 1);
      }
      at = end;
    });
  }
  return canvas;
}

export function mapView(redraw) {
  const canvas = byId('map');
  const pen = canvas.getContext('2d');
  let view = d3.zoomIdentity, walls = null, seen = null, colours = {}, toScreen = null, scale = 1, drawnLayers = [];

  d3.select(canvas).call(d3.zoom().scaleExtent([1, 12]).on('zoom', event => { view = event.transform; redraw(); }));
  byId('truth').onchange = redraw;
  new ResizeObserver(redraw).observe(canvas);

  const recolour = whenChanged(() => {
    const style = getComputedStyle(canvas);
    colours = Object.fromEntries(['wall', 'unknown', 'floor', 'seen', 'person', 'clutter', 'face', 'running', 'failure', 'warn', 'quiet', 'panel', 'success']
      .map(name => [name, style.getPropertyValue(`--${name}`)]));
    walls = seen = null;
  });
  const pictures = ['camera', 'detector', 'panorama'].map(name => [name, whenChanged(data => {
    byId(name).hidden = !data;
    if (data) byId(name).src = `data:image/jpeg;base64,${data}`;
  })]);

  function line(points, colour, width, dash = [], fill = false) {
    pen.beginPath();
    points.forEach(point => pen.lineTo(...toScreen(point)));
    Object.assign(pen, {strokeStyle: colour, fillStyle: colour, lineWidth: width, lineJoin: 'round'});
    pen.setLineDash(dash);
    if (fill) pen.fill(); else pen.stroke();
    pen.setLineDash([]);
  }

  function disc(point, radius, fill, stroke) {
    pen.beginPath();
    pen.arc(...toScreen(point), radius, 0, 2 * Math.PI);
    Object.assign(pen, {fillStyle: fill ?? 'transparent', strokeStyle: stroke ?? 'transparent', lineWidth: 1.5});
    pen.fill();
    pen.stroke();
  }

  function label(point, text, colour, below = 0, halo = true) {
    const [x, y] = toScreen(point);
    Object.assign(pen, {font: `600 10.5px ${getComputedStyle(canvas).fontFamily}`, textAlign: 'center', textBaseline: 'middle',
      fillStyle: colour, strokeStyle: colours.floor, lineWidth: 3});
    if (halo) pen.strokeText(text, x, y + below);
    pen.fillText(text, x, y + below);
  }

  const ahead = (pose, metres, turn = 0) => ({x: pose.x + metres * Math.cos(pose.yaw + turn), y: pose.y + metres * Math.sin(pose.yaw + turn)});

  // The map is drawn square to the screen, whatever its origin's rotation.
  function drawFloor(map, searched, width, height) {
    const fit = Math.min(width / map.width, height / map.height);
    const [left, top] = view.apply([(width - fit * map.width) / 2, (height - fit * map.height) / 2]);
    const cell = fit * view.k;
    const [cos, sin] = [Math.cos(map.origin.yaw), Math.sin(map.origin.yaw)];
    scale = cell / map.resolution;
    toScreen = ({x, y}) => {
      const [dx, dy] = [x - map.origin.x, y - map.origin.y];
      return [left + (dx * cos + dy * sin) * scale, top + cell * map.height - (dy * cos - dx * sin) * scale];
    };
    if (walls?.of !== map) walls = {of: map, image: bitmap(map, [map.unknown, colours.unknown], [map.occupied, colours.wall])};
    if (seen?.of !== searched) seen = {of: searched, image: bitmap(map, [`0 ${(map.width * map.height).toString(36)}`, colours.floor], [searched, colours.seen])};
    pen.fillStyle = colours.unknown;
    pen.fillRect(0, 0, width, height);
    pen.save();
    pen.imageSmoothingEnabled = false;
    pen.translate(left, top + cell * map.height);
    pen.scale(cell, -cell);
    [seen, walls].forEach(({image}) => pen.drawImage(image, 0, 0));
    pen.restore();
  }

  function drawGoals({searched = [], unreachable = [], pending = [], next} = {}) {
    pending.forEach(place => disc(place, 4, colours.floor, colours.quiet));
    const numbered = [...searched.map(place => [place, colours.success]), ...next && !searched.some(place => place.name === next.name) ? [[next, colours.running]] : []];
    numbered.forEach(([place, colour], i) => {
      disc(place, 8, colours.panel, colour);
      label(place, String(i + 1), colour, 0.5, false);
    });
    unreachable.forEach(place => label(place, '✕ unreachable', colours.failure));
  }

  function drawRobot({pose, scan, map}) {
    pen.globalAlpha = 0.75;
    scan?.centimetres.forEach((range, beam) => range && disc(ahead(scan.from, range / 100, scan.first + beam * scan.step), 1.1, colours.failure));
    pen.globalAlpha = 0.13;
    line([pose, ahead(pose, 1.6, 0.5), ahead(pose, 1.6), ahead(pose, 1.6, -0.5)], colours.running, 0, [], true);
    pen.globalAlpha = 1;
    const radius = Math.max(map.robotRadius, 7 / scale);
    disc(pose, radius * scale, colours.running, colours.panel);
    line([ahead(pose, radius * 0.75), ahead(pose, radius * 0.55, 2.3), ahead(pose, radius * 0.55, -2.3)], colours.panel, 0, [], true);
  }

  function drawAll({layers, trail}) {
    const {width, height} = canvas.getBoundingClientRect();
    Object.assign(canvas, {width: width * devicePixelRatio, height: height * devicePixelRatio});
    pen.scale(devicePixelRatio, devicePixelRatio);
    if (!layers.map) return;
    drawFloor(layers.map, layers.searched ?? '', width, height);
    if (byId('truth').checked) layers.truth?.forEach(shape => line(shape.outline, shape.person ? colours.person : colours.clutter, 0, [], true));
    pen.globalAlpha = 0.45;
    line(trail, colours.running, 1.5);
    pen.globalAlpha = 1;
    line(layers.path ?? [], colours.running, 2, [5, 4]);
    layers.places?.forEach(place => label(place, place.name, colours.quiet, -15));
    drawGoals(layers.goals);
    for (const obstacle of layers.obstacles ?? []) {
      const radius = Math.max(5, obstacle.length / 2 * scale);
      disc(obstacle, radius, null, obstacle.candidate ? colours.warn : colours.quiet);
      label(obstacle, String(obstacle.rating), obstacle.candidate ? colours.warn : colours.quiet, radius + 7);
    }
    layers.faces?.forEach(face => {
      disc(face.position, 4.5, colours.face, colours.panel);
      label(face.position, face.name ?? 'face', colours.face, -12);
    });
    layers.people?.forEach(person => {
      disc(person.position, Math.max(6, 0.2 * scale), null, person.companion ? colours.success : colours.face);
      label(person.position, person.companion ? 'companion' : 'person', person.companion ? colours.success : colours.face, -Math.max(6, 0.2 * scale) - 7);
    });
    layers.found?.forEach(person => {
      const colour = person.outcome === 'ok' ? colours.success : colours.failure;
      disc(person.position, 6, person.by === 'VOICE' ? null : colour, colour);
      label(person.position, person.outcome.replace('_', ' ') + (person.by === 'VOICE' ? ' (heard)' : ''), colour, -14);
    });
    layers.objects?.forEach(object => {
      disc(object, 5, object.colour, colours.quiet);
      label(object, object.kind, colours.quiet, 13);
    });
    if (layers.path?.length && layers.remaining) label(layers.path.at(-1), `${layers.remaining} m`, colours.running, 13);
    if (layers.pose) drawRobot(layers);
  }

  function draw(state) {
    const theme = document.documentElement.dataset.theme;
    recolour(theme);
    byId('truth-switch').hidden = !state.layers.truth;
    pictures.forEach(([name, show]) => show(state.layers[name], state.layers[name]));
    const inputs = [theme, view, byId('truth').checked, canvas.clientWidth, canvas.clientHeight, ...Object.values(state.layers)];
    if (inputs.length !== drawnLayers.length || inputs.some((input, i) => input !== drawnLayers[i])) drawAll(state);
    drawnLayers = inputs;
  }

  return {draw};
}
