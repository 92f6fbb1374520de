map: ../flat/map.yaml
robot: {x: 6.93, y: 4.48, yaw: 0.45}
people:
  - {name: Ada, posture: curled, x: 4.62, y: 2.28, yaw: 1.61, size: 0.95, answers: silent}
clutter:
  - {x: 3.68, y: 2.71, yaw: 1.69, length: 0.7, width: 0.2, height: 0.81}
  - {x: 7.43, y: 5.43, yaw: -0.09, length: 0.42, width: 0.46, height: 0.46}
  - {x: 2.48, y: 3.18, yaw: 2.17, length: 0.29, width: 0.3, height: 0.42}
  - {x: 3.28, y: 4.08, yaw: 1.3, length: 1.27, width: 0.45, height: 0.66}
