map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: -0.57, y: 7.33, yaw: -1.71}
people:
  - {name: Cleo, posture: wall, x: 0.23, y: 4.48, yaw: -0.87, size: 1.01, answers: help}
clutter:
  - {x: 1.08, y: 3.49, yaw: 2.45, length: 0.52, width: 0.25, height: 0.28}
  - {x: 5.33, y: 10.43, yaw: -0.7, length: 0.43, width: 0.43, height: 0.86}
  - {x: -0.88, y: 5.73, yaw: -0.29, length: 0.42, width: 0.43, height: 0.34}
  - {x: 3.58, y: 9.43, yaw: 1.58, length: 1.25, width: 0.58, height: 0.78}
