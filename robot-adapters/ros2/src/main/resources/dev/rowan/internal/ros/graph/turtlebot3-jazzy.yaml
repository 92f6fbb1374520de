extends: turtlebot3-humble
distribution: jazzy
names:
  cmd_vel: {name: cmd_vel, type: geometry_msgs/msg/TwistStamped}
