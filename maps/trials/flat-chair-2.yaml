map: ../flat/map.yaml
robot: {x: 2.12, y: 3.67, yaw: -2.36}
people:
  - {name: Cleo, posture: chair, x: 7.97, y: 5.53, yaw: -1.72, size: 0.82, answers: help}
clutter:
  - {x: 7.6, y: 4.63, yaw: 1.67, length: 0.72, width: 0.33, height: 0.75}
  - {x: 8.58, y: 5.23, yaw: -2.3, length: 0.29, width: 0.48, height: 0.26}
  - {x: 0.88, y: 4.68, yaw: -2.9, length: 0.48, width: 0.39, height: 0.4}
  - {x: 8.53, y: 1.38, yaw: -2.37, length: 1.54, width: 0.53, height: 0.74}
