map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 7.83, y: 5.88, yaw: 0.58}
people:
  - {name: Cleo, posture: chair, x: -0.47, y: 2.98, yaw: -1.32, size: 0.92, answers: help}
clutter:
  - {x: -1.26, y: 3.83, yaw: -0.74, length: 0.65, width: 0.41, height: 0.29}
  - {x: 8.03, y: 6.43, yaw: -2.42, length: 0.35, width: 0.34, height: 0.76}
  - {x: 1.38, y: 6.28, yaw: -2.15, length: 0.27, width: 0.33, height: 0.89}
  - {x: 5.53, y: 3.83, yaw: 0.12, length: 1.17, width: 0.52, height: 0.65}
