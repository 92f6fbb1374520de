map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 7.03, y: 7.28, yaw: 2.02}
people:
  - {name: Dev, posture: chair, x: 5.93, y: 10.98, yaw: 0.43, size: 0.81, answers: ok}
clutter:
  - {x: 6.12, y: 11.86, yaw: -2.03, length: 0.68, width: 0.5, height: 0.69}
  - {x: 4.93, y: 3.98, yaw: 1.94, length: 0.42, width: 0.23, height: 0.84}
  - {x: 1.98, y: 3.08, yaw: -1.53, length: 0.65, width: 0.22, height: 0.64}
  - {x: 1.62, y: 6.62, yaw: -0.8, length: 0.96, width: 0.5, height: 0.59}
