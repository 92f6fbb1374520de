# A Waffle Pi; a Burger's radius is 0.11. Neither has a depth camera, so these names are those of an added RealSense.
radius: 0.22
base_frame: base_footprint
depth_near: 0.3
battery_hours: 2
names:
  depth: camera/camera/depth/image_rect_raw
  depth_info: camera/camera/depth/camera_info
  colour: camera/camera/color/image_raw/compressed
  colour_info: camera/camera/color/camera_info
  tilt: none
  lamp: none
  bumpers: {name: sensor_state, type: turtlebot3_msgs/msg/SensorState}
  dock: none
  undock: none
  dock_status: none
