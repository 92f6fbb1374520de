map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 6.08, y: 11.03, yaw: -0.99}
people:
  - {name: Cleo, posture: lying, x: 6.33, y: 8.53, yaw: -2.2, size: 1.05, answers: silent}
clutter:
  - {x: 7.28, y: 7.61, yaw: -2.75, length: 0.68, width: 0.44, height: 0.65}
  - {x: 5.78, y: 8.53, yaw: -2.06, length: 0.31, width: 0.21, height: 0.75}
  - {x: 2.88, y: 10.33, yaw: 1.07, length: 0.48, width: 0.23, height: 0.32}
  - {x: 3.73, y: 3.83, yaw: -1.08, length: 1.58, width: 0.47, height: 0.99}
