map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 5.88, y: 11.03, yaw: -2.32}
people:
  - {name: Dev, posture: chair, x: 6.93, y: 8.93, yaw: -2.43, size: 0.88, answers: ok}
clutter:
  - {x: 7.71, y: 8.75, yaw: 1.0, length: 0.75, width: 0.26, height: 0.18}
  - {x: 1.88, y: 2.73, yaw: 3.07, length: 0.53, width: 0.34, height: 0.64}
  - {x: 9.28, y: 4.43, yaw: 2.36, length: 0.5, width: 0.24, height: 0.73}
  - {x: 3.78, y: 7.78, yaw: 1.37, length: 1.58, width: 0.4, height: 0.79}
