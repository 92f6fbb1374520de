map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 6.08, y: 11.38, yaw: -2.11}
people:
  - {name: Ada, posture: standing, x: 8.08, y: 7.03, yaw: -1.62, size: 0.9, answers: help}
clutter:
  - {x: 8.61, y: 6.23, yaw: 1.86, length: 0.29, width: 0.38, height: 0.71}
  - {x: 0.12, y: 4.58, yaw: 1.85, length: 0.45, width: 0.35, height: 0.85}
  - {x: 5.53, y: 5.58, yaw: 0.11, length: 0.29, width: 0.21, height: 0.58}
  - {x: -0.27, y: 6.73, yaw: 0.27, length: 1.0, width: 0.56, height: 0.68}
