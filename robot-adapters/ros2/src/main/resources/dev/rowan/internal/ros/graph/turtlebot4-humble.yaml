# The OAK-D sends no depth until its pipeline is set to RGBD.
radius: 0.18
depth_near: 0.7
battery_hours: 3
names:
  depth: oakd/stereo/image_raw
  depth_info: oakd/stereo/camera_info
  colour: oakd/rgb/preview/image_raw
  colour_info: oakd/rgb/preview/camera_info
  tilt: none
  lamp: none
  bumpers: {name: hazard_detection, type: irobot_create_msgs/msg/HazardDetectionVector}
  dock: {name: dock, type: irobot_create_msgs/action/Dock}
  undock: {name: undock, type: irobot_create_msgs/action/Undock}
