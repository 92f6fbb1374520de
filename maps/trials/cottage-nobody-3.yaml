map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 2.58, y: 3.38, yaw: 1.87}
clutter:
  - {x: -1.02, y: 5.48, yaw: -1.03, length: 0.53, width: 0.3, height: 0.94}
  - {x: 3.68, y: 4.43, yaw: 1.72, length: 0.6, width: 0.48, height: 0.7}
  - {x: 6.33, y: 12.08, yaw: 0.74, length: 0.47, width: 0.34, height: 0.8}
  - {x: 4.33, y: 3.98, yaw: 1.04, length: 1.47, width: 0.45, height: 0.83}
