map: ../flat/map.yaml
robot: {x: 6.88, y: 3.92, yaw: 0.64}
people:
  - {name: Ada, posture: wall, x: 6.28, y: 3.62, yaw: -1.22, size: 0.84, answers: silent}
clutter:
  - {x: 5.89, y: 3.44, yaw: 1.18, length: 0.28, width: 0.2, height: 0.46}
  - {x: 3.48, y: 2.08, yaw: -2.91, length: 0.47, width: 0.42, height: 0.23}
  - {x: 5.62, y: 3.58, yaw: 1.06, length: 0.66, width: 0.27, height: 0.88}
  - {x: 4.38, y: 1.52, yaw: -1.98, length: 1.09, width: 0.4, height: 0.55}
