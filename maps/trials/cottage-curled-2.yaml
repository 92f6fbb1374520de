map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 2.48, y: 9.18, yaw: 0.42}
people:
  - {name: Dev, posture: curled, x: 3.43, y: 7.38, yaw: -1.03, size: 1.05, answers: silent}
clutter:
  - {x: 4.01, y: 7.96, yaw: 1.99, length: 0.71, width: 0.38, height: 0.42}
  - {x: 7.03, y: 5.48, yaw: 0.37, length: 0.75, width: 0.41, height: 0.42}
  - {x: 4.88, y: 3.78, yaw: -0.07, length: 0.65, width: 0.3, height: 0.64}
  - {x: -0.47, y: 7.08, yaw: 1.43, length: 1.09, width: 0.58, height: 0.5}
