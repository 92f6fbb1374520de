# Ada has slid down the living room wall and does not answer.
map: flat/map.yaml
robot: {x: 1.0, y: 3.5, yaw: 0}
people:
  - {name: Ada, posture: wall, x: 2.85, y: 2.28, yaw: -1.57, answers: silent}
places:
  - {name: bedroom, x: 2.75, y: 5.0, yaw: 1.57, prior: 0.2, outline: [[0, 4.15], [3.95, 4.15], [3.95, 7], [0, 7]]}
  - {name: bathroom, x: 4.8, y: 5.1, yaw: 1.57, prior: 0.35, outline: [[3.95, 4.15], [6.25, 4.15], [6.25, 7], [3.95, 7]]}
  - {name: study, x: 7.6, y: 5.1, yaw: 0.5, prior: 0.05, outline: [[6.25, 4.15], [10, 4.15], [10, 7], [6.25, 7]]}
  - {name: hall, x: 5.6, y: 3.5, yaw: 0, prior: 0.1, outline: [[0, 2.85], [10, 2.85], [10, 4.15], [0, 4.15]]}
  - {name: living room, x: 3.8, y: 1.7, yaw: 3.14, prior: 0.15, outline: [[0, 0], [5.95, 0], [5.95, 2.85], [0, 2.85]]}
  - {name: kitchen, x: 7.2, y: 2.0, yaw: 0, prior: 0.15, outline: [[5.95, 0], [10, 0], [10, 2.85], [5.95, 2.85]]}
clutter:
  - {x: 1.0, y: 4.45, yaw: 0.2, length: 0.55, width: 0.35, height: 0.3}
  - {x: 8.9, y: 5.0, yaw: 0.6, length: 0.4, width: 0.4, height: 0.6}
