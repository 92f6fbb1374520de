# The same cottage as a poor scan has it: ragged, with gaps in its walls and a table that has since moved.
image: scan.png
resolution: 0.05
origin: [-4, -1, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
