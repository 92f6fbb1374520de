extends: turtlebot3-humble
distribution: jazzy
