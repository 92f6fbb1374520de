map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 4.53, y: 7.12, yaw: -1.66}
people:
  - {name: Cleo, posture: wall, x: 5.22, y: 6.62, yaw: 2.12, size: 0.94, answers: help}
clutter:
  - {x: 5.89, y: 7.05, yaw: -0.39, length: 0.65, width: 0.46, height: 0.41}
  - {x: 1.62, y: 3.17, yaw: 0.9, length: 0.67, width: 0.25, height: 0.3}
  - {x: 6.68, y: 5.33, yaw: 0.48, length: 0.47, width: 0.28, height: 0.23}
  - {x: 3.78, y: 4.38, yaw: 0.9, length: 1.03, width: 0.5, height: 0.75}
