map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 0.17, y: 4.58, yaw: 0.07}
people:
  - {name: Ada, posture: wall, x: 0.62, y: 2.53, yaw: 1.98, size: 1.13, answers: help}
clutter:
  - {x: 1.1, y: 2.96, yaw: 0.07, length: 0.5, width: 0.3, height: 0.24}
  - {x: 6.08, y: 10.48, yaw: -0.29, length: 0.33, width: 0.4, height: 0.52}
  - {x: 6.08, y: 11.48, yaw: -0.63, length: 0.37, width: 0.34, height: 0.75}
  - {x: 2.08, y: 2.68, yaw: 1.0, length: 1.04, width: 0.42, height: 0.83}
