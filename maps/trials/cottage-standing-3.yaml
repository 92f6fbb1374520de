map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 6.08, y: 10.48, yaw: -1.83}
people:
  - {name: Cleo, posture: standing, x: 5.03, y: 7.62, yaw: 1.49, size: 1.03, answers: help}
clutter:
  - {x: 4.81, y: 6.9, yaw: 0.08, length: 0.58, width: 0.32, height: 0.49}
  - {x: -0.47, y: 7.47, yaw: -1.61, length: 0.42, width: 0.37, height: 0.18}
  - {x: 8.03, y: 5.28, yaw: -0.87, length: 0.62, width: 0.41, height: 0.95}
  - {x: 0.98, y: 3.12, yaw: -2.04, length: 1.45, width: 0.58, height: 0.7}
