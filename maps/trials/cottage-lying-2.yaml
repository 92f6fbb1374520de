map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 4.38, y: 10.18, yaw: -0.24}
people:
  - {name: Bo, posture: lying, x: 7.12, y: 4.98, yaw: 1.37, size: 1.02, answers: ok}
clutter:
  - {x: 6.29, y: 4.37, yaw: -1.14, length: 0.33, width: 0.32, height: 0.68}
  - {x: 3.78, y: 4.62, yaw: 1.67, length: 0.5, width: 0.26, height: 0.56}
  - {x: 4.38, y: 7.83, yaw: -2.05, length: 0.55, width: 0.34, height: 0.39}
  - {x: 3.38, y: 5.73, yaw: -2.48, length: 0.95, width: 0.54, height: 0.98}
