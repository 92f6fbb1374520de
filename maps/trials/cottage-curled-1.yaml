map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 5.83, y: 4.62, yaw: -1.48}
people:
  - {name: Bo, posture: curled, x: 0.78, y: 3.28, yaw: -1.98, size: 0.88, answers: help}
clutter:
  - {x: 0.66, y: 2.33, yaw: 0.83, length: 0.56, width: 0.4, height: 0.53}
  - {x: 4.33, y: 10.23, yaw: -2.01, length: 0.58, width: 0.35, height: 0.28}
  - {x: 7.58, y: 5.73, yaw: 2.62, length: 0.44, width: 0.41, height: 0.15}
  - {x: 2.93, y: 8.38, yaw: -0.53, length: 1.39, width: 0.59, height: 0.91}
