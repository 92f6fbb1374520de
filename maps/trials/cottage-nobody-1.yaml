map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 2.03, y: 5.23, yaw: 2.35}
clutter:
  - {x: 4.62, y: 7.93, yaw: -2.14, length: 0.52, width: 0.34, height: 0.89}
  - {x: 2.62, y: 5.58, yaw: 2.92, length: 0.61, width: 0.27, height: 0.87}
  - {x: -1.52, y: 5.03, yaw: 2.78, length: 0.39, width: 0.22, height: 0.33}
  - {x: 1.83, y: 3.53, yaw: -2.95, length: 1.05, width: 0.49, height: 0.69}
