map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 5.78, y: 11.88, yaw: -1.17}
people:
  - {name: Ada, posture: standing, x: -0.07, y: 4.38, yaw: -2.48, size: 0.82, answers: silent}
clutter:
  - {x: 0.15, y: 3.79, yaw: 3.08, length: 0.6, width: 0.38, height: 0.76}
  - {x: 6.48, y: 9.98, yaw: -2.01, length: 0.57, width: 0.44, height: 0.62}
  - {x: 3.98, y: 10.12, yaw: -2.02, length: 0.38, width: 0.38, height: 0.31}
  - {x: 3.23, y: 9.23, yaw: -0.68, length: 1.36, width: 0.46, height: 0.89}
