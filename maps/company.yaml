# Ada walks from the hall to the study and on to the kitchen, and Bob crosses her way. For follow_me, roundtrip and recharge.
map: flat/map.yaml
robot: {x: 2.0, y: 3.5, yaw: 0, battery: 0.8}
people:
  - {name: Ada, posture: standing, x: 3.3, y: 3.5, clothes: green, walk: {pauses: [{to: 3}], path: [{x: 8.4, y: 5.3}, {x: 8.4, y: 1.4}]}}
  - {name: Bob, posture: standing, x: 4.0, y: 1.6, clothes: red, walk: {speed: 0.5, loop: true, path: [{x: 4.9, y: 5.0}, {x: 4.0, y: 1.6}]}}
places:
  - {name: bedroom, x: 2.75, y: 5.0}
  - {name: study, x: 7.6, y: 5.1}
  - {name: living room, x: 2.8, y: 1.7}
  - {name: kitchen, x: 7.2, y: 2.0}
hotspots:
  - {name: dock, x: 0.65, y: 3.5, yaw: 3.14}
