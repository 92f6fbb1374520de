# A client, three portraits, and a cylinder and a ring for two of them. For survey and matchmaker.
map: flat/map.yaml
robot: {x: 1.2, y: 3.5, yaw: 0}
people:
  - {name: Gus, posture: standing, x: 3.6, y: 1.6, yaw: 1.57, replies: {hair colour: red, long or short: long, approve: ["no", "yes"]}}
objects:
  - {kind: portrait, name: Ida, colour: red, hair: long, x: 2.0, y: 2.9, yaw: 1.57, replies: {colour: blue, marry: "yes"}}
  - {kind: portrait, name: Eve, colour: red, hair: long, x: 8.2, y: 4.2, yaw: 1.57, replies: {colour: green, marry: "yes"}}
  - {kind: portrait, name: Una, colour: black, hair: short, x: 6.5, y: 2.8, yaw: -1.57, replies: {colour: white, marry: "no"}}
  - {kind: cylinder, colour: green, x: 8.8, y: 1.2}
  - {kind: cylinder, colour: blue, x: 4.4, y: 5.6}
  - {kind: ring, colour: green, x: 7.4, y: 6.2, yaw: 1.57}
  - {kind: ring, colour: blue, x: 5.2, y: 1.3, yaw: 2.4}
  - {kind: marker, colour: yellow, x: 5.6, y: 3.5}
