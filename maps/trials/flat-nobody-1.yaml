map: ../flat/map.yaml
robot: {x: 5.12, y: 2.28, yaw: 0.26}
clutter:
  - {x: 8.78, y: 0.93, yaw: -2.88, length: 0.71, width: 0.4, height: 0.88}
  - {x: 3.18, y: 1.88, yaw: 0.15, length: 0.55, width: 0.33, height: 0.76}
  - {x: 3.73, y: 3.53, yaw: 1.82, length: 0.66, width: 0.44, height: 0.45}
  - {x: 6.93, y: 4.17, yaw: -2.12, length: 1.32, width: 0.41, height: 0.65}
