map: ../flat/map.yaml
robot: {x: 8.33, y: 5.88, yaw: 1.26}
clutter:
  - {x: 5.28, y: 4.83, yaw: 0.1, length: 0.71, width: 0.26, height: 0.41}
  - {x: 2.68, y: 3.53, yaw: 0.65, length: 0.74, width: 0.35, height: 0.79}
  - {x: 0.38, y: 2.33, yaw: 2.49, length: 0.44, width: 0.45, height: 0.92}
  - {x: 3.62, y: 1.77, yaw: 0.07, length: 1.5, width: 0.54, height: 0.84}
