map: ../flat/map.yaml
robot: {x: 7.68, y: 3.38, yaw: 1.53}
people:
  - {name: Bo, posture: standing, x: 0.93, y: 2.18, yaw: 3.04, size: 0.89, answers: ok}
clutter:
  - {x: 0.58, y: 1.23, yaw: 1.84, length: 0.66, width: 0.28, height: 0.71}
  - {x: 0.93, y: 3.12, yaw: -1.87, length: 0.36, width: 0.22, height: 0.21}
  - {x: 8.88, y: 4.73, yaw: -0.18, length: 0.48, width: 0.32, height: 0.83}
  - {x: 3.83, y: 1.43, yaw: -1.81, length: 1.53, width: 0.55, height: 0.62}
