package dev.rowan.internal.cli.feeds;

import dev.rowan.internal.exploration.RunLengths;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.robot.Pose;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A map as the pages draw it. */
public record MapLayer(
        int width, int height, double resolution, Pose origin, double robotRadius, String occupied, String unknown) {
    public static MapLayer of(OccupancyMap map, double robotRadius) {
        Grid grid = map.grid();
        return new MapLayer(
                grid.width(),
                grid.height(),
                grid.resolution(),
                grid.origin(),
                robotRadius,
                cellsOf(map, OccupancyMap.OCCUPIED),
                cellsOf(map, OccupancyMap.UNKNOWN));
    }

    private static String cellsOf(OccupancyMap map, byte kind) {
        BitSet cells = new BitSet();
        IntStream.range(0, map.grid().size())
                .filter(cell -> map.at(cell) == kind)
                .forEach(cells::set);
        return RunLengths.encode(cells);
    }
}
