map: ../flat/map.yaml
robot: {x: 7.28, y: 5.73, yaw: -0.38}
people:
  - {name: Bo, posture: curled, x: 3.48, y: 1.58, yaw: -3.05, size: 1.06, answers: help}
clutter:
  - {x: 2.73, y: 0.98, yaw: -0.27, length: 0.44, width: 0.23, height: 0.65}
  - {x: 7.03, y: 3.18, yaw: 1.62, length: 0.54, width: 0.39, height: 0.75}
  - {x: 2.98, y: 4.53, yaw: -0.62, length: 0.54, width: 0.42, height: 0.88}
  - {x: 7.43, y: 2.62, yaw: 1.19, length: 1.37, width: 0.54, height: 0.58}
