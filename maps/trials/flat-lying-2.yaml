map: ../flat/map.yaml
robot: {x: 4.73, y: 5.48, yaw: -1.69}
people:
  - {name: Dev, posture: lying, x: 7.88, y: 1.12, yaw: -2.73, size: 0.96, answers: silent}
clutter:
  - {x: 7.3, y: 1.8, yaw: 1.91, length: 0.53, width: 0.44, height: 0.18}
  - {x: 4.43, y: 3.48, yaw: -0.47, length: 0.52, width: 0.21, height: 0.81}
  - {x: 6.28, y: 2.18, yaw: 0.07, length: 0.28, width: 0.39, height: 0.77}
  - {x: 4.23, y: 1.23, yaw: -2.66, length: 1.31, width: 0.45, height: 0.93}
