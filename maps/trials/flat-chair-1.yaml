map: ../flat/map.yaml
robot: {x: 4.17, y: 1.52, yaw: 0.01}
people:
  - {name: Dev, posture: chair, x: 4.73, y: 3.28, yaw: -1.79, size: 0.98, answers: silent}
clutter:
  - {x: 3.85, y: 3.21, yaw: -1.0, length: 0.35, width: 0.26, height: 0.99}
  - {x: 4.98, y: 4.93, yaw: -0.64, length: 0.6, width: 0.4, height: 0.75}
  - {x: 7.33, y: 2.62, yaw: -2.91, length: 0.51, width: 0.29, height: 0.81}
  - {x: 7.53, y: 1.12, yaw: 0.18, length: 1.12, width: 0.56, height: 0.85}
