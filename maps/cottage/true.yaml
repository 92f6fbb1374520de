# A cottage as it really stands, at an angle to its map.
image: true.png
resolution: 0.05
origin: [-4, -1, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
