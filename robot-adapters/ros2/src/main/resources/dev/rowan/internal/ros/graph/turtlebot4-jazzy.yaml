# The bumpers are only heard if the Create 3's republisher is set to pass on hazard_detection.
extends: turtlebot4-humble
distribution: jazzy
radius: 0.19
names:
  cmd_vel: {name: cmd_vel, type: geometry_msgs/msg/TwistStamped}
