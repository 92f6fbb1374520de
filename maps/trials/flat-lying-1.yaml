map: ../flat/map.yaml
robot: {x: 4.17, y: 2.93, yaw: -0.83}
people:
  - {name: Cleo, posture: lying, x: 6.62, y: 1.48, yaw: 1.57, size: 0.91, answers: help}
clutter:
  - {x: 7.32, y: 1.82, yaw: 0.48, length: 0.43, width: 0.48, height: 0.6}
  - {x: 2.53, y: 4.58, yaw: -2.16, length: 0.45, width: 0.37, height: 0.38}
  - {x: 4.62, y: 2.33, yaw: 2.47, length: 0.59, width: 0.43, height: 0.58}
  - {x: 8.03, y: 5.38, yaw: -2.65, length: 1.42, width: 0.56, height: 0.81}
