map: ../flat/map.yaml
robot: {x: 4.17, y: 2.38, yaw: 2.66}
people:
  - {name: Cleo, posture: standing, x: 3.18, y: 3.83, yaw: 0.65, size: 1.13, answers: help}
clutter:
  - {x: 3.57, y: 4.78, yaw: 0.72, length: 0.45, width: 0.26, height: 0.82}
  - {x: 3.23, y: 1.38, yaw: 0.99, length: 0.41, width: 0.42, height: 0.87}
  - {x: 5.53, y: 2.58, yaw: -3.04, length: 0.28, width: 0.2, height: 0.35}
  - {x: 6.58, y: 5.18, yaw: 1.59, length: 1.43, width: 0.52, height: 0.94}
