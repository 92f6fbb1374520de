map: ../flat/map.yaml
robot: {x: 2.93, y: 4.62, yaw: -0.11}
people:
  - {name: Ada, posture: wall, x: 2.73, y: 5.58, yaw: -0.19, size: 1.09, answers: silent}
clutter:
  - {x: 3.47, y: 5.24, yaw: 0.01, length: 0.42, width: 0.29, height: 0.79}
  - {x: 0.88, y: 4.73, yaw: 1.56, length: 0.32, width: 0.38, height: 0.99}
  - {x: 0.28, y: 1.48, yaw: -1.68, length: 0.67, width: 0.33, height: 0.4}
  - {x: 7.28, y: 1.77, yaw: -1.61, length: 1.46, width: 0.56, height: 0.5}
