map: ../cottage/scan.yaml
true_map: ../cottage/true.yaml
robot: {x: 0.88, y: 6.62, yaw: -0.23}
clutter:
  - {x: 3.88, y: 2.83, yaw: -1.32, length: 0.46, width: 0.4, height: 0.23}
  - {x: 5.33, y: 5.43, yaw: 1.92, length: 0.74, width: 0.31, height: 0.99}
  - {x: 0.58, y: 3.53, yaw: 2.45, length: 0.6, width: 0.36, height: 0.84}
  - {x: 5.47, y: 4.48, yaw: -0.41, length: 1.22, width: 0.47, height: 0.54}
