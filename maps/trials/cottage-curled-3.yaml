map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 5.08, y: 10.53, yaw: -2.41}
people:
  - {name: Ada, posture: curled, x: 6.68, y: 5.18, yaw: -1.24, size: 0.97, answers: silent}
clutter:
  - {x: 7.22, y: 5.57, yaw: 0.91, length: 0.38, width: 0.43, height: 0.32}
  - {x: 4.12, y: 2.83, yaw: 2.84, length: 0.39, width: 0.39, height: 0.42}
  - {x: 8.48, y: 8.12, yaw: 0.25, length: 0.27, width: 0.45, height: 0.84}
  - {x: -1.22, y: 5.12, yaw: -2.56, length: 1.42, width: 0.43, height: 0.8}
