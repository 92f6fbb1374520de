// What a map says about where the robot can stand.

const CENTIMETRES = 100;
export const rounded = metres => Math.round(metres * CENTIMETRES) / CENTIMETRES;

export function floorOf(map) {
  const solid = new Uint8Array(map.width * map.height);
  for (const runs of [map.occupied, map.unknown]) {
    runs.split(' ').filter(Boolean).reduce((at, run, i) => {
      if (i % 2) solid.fill(1, at, at + parseInt(run, 36));
      return at + parseInt(run, 36);
    }, 0);
  }
  const [cos, sin] = [Math.cos(map.origin.yaw), Math.sin(map.origin.yaw)];

  // Between metres in the map's frame, and cells from the top left of its picture.
  function toCells([x, y]) {
    const [dx, dy] = [x - map.origin.x, y - map.origin.y];
    return [(dx * cos + dy * sin) / map.resolution, map.height - (dy * cos - dx * sin) / map.resolution];
  }

  function toMetres([column, row]) {
    const [along, up] = [column * map.resolution, (map.height - row) * map.resolution];
    return [rounded(map.origin.x + along * cos - up * sin), rounded(map.origin.y + along * sin + up * cos)];
  }

  function isClear(point, metres) {
    const [column, row] = toCells(point).map(Math.floor);
    const reach = Math.ceil(metres / map.resolution);
    return d3.cross(d3.range(-reach, reach + 1), d3.range(-reach, reach + 1)).filter(([dx, dy]) => Math.hypot(dx, dy) * map.resolution <= metres).every(([dx, dy]) =>
      column + dx >= 0 && column + dx < map.width && solid[(map.height - 1 - row - dy) * map.width + column + dx] === 0);
  }

  // The spot with room to turn that is nearest to the middle of an outline.
  function spotIn(outline) {
    const middle = Math.abs(d3.polygonArea(outline)) > 0 ? d3.polygonCentroid(outline) : outline[0];
    const [xs, ys] = [0, 1].map(axis => d3.range(...d3.extent(outline, corner => corner[axis]), 0.1));
    const near = d3.sort([middle, ...d3.cross(xs, ys)].filter(point => d3.polygonContains(outline, point)), point => Math.hypot(point[0] - middle[0], point[1] - middle[1]));
    return (near.find(point => isClear(point, 2 * map.robotRadius)) ?? near.find(point => isClear(point, map.robotRadius)) ?? middle).map(rounded);
  }

  return {map, toCells, toMetres, spotIn, fits: spot => isClear([spot.x, spot.y], map.robotRadius - 0.07)};
}
