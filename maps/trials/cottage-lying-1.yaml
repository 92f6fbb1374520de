map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 2.03, y: 2.43, yaw: 0.36}
people:
  - {name: Dev, posture: lying, x: 5.53, y: 5.23, yaw: -1.39, size: 0.85, answers: ok}
clutter:
  - {x: 4.54, y: 4.91, yaw: 1.34, length: 0.51, width: 0.34, height: 0.23}
  - {x: 1.73, y: 6.28, yaw: 0.64, length: 0.62, width: 0.27, height: 0.37}
  - {x: 3.98, y: 9.83, yaw: 1.31, length: 0.7, width: 0.26, height: 0.65}
  - {x: 6.23, y: 11.62, yaw: -0.53, length: 1.4, width: 0.45, height: 0.91}
