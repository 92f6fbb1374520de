package dev.rowan.internal.cli.running;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.value.Json;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A map as the carer's page draws it: SVG paths in cells, with what it takes to put a position on them. */
final class PlanDrawing {
    private PlanDrawing() {}

    static JsonNode of(FloorPlan plan, List<Place> places) {
        Grid grid = plan.grid();
        ObjectNode drawing = Json.object()
                .put("resolution", grid.resolution())
                .put("walls", pathOf(plan, OccupancyMap.OCCUPIED))
                .put("floor", pathOf(plan, OccupancyMap.FREE));
        drawing.putObject("origin")
                .put("x", grid.origin().x())
                .put("y", grid.origin().y())
                .put("yaw", grid.origin().yaw());
        IntSummaryStatistics columns =
                floor(plan).map(cell -> cell % grid.width()).summaryStatistics();
        IntSummaryStatistics rows = floor(plan).map(cell -> cell / grid.width()).summaryStatistics();
        drawing.putArray("box")
                .add(columns.getMin())
                .add(rows.getMin())
                .add(columns.getMax() + 1)
                .add(rows.getMax() + 1);
        places.forEach(place -> drawing.withArrayProperty("places")
                .addObject()
                .put("name", place.name())
                .put("x", place.pose().x())
                .put("y", place.pose().y()));
        return drawing;
    }

    private static IntStream floor(FloorPlan plan) {
        return IntStream.range(0, plan.grid().size()).filter(cell -> plan.map().at(cell) == OccupancyMap.FREE);
    }

    /** One thin rectangle for each run of such cells in a row. */
    private static String pathOf(FloorPlan plan, byte kind) {
        Grid grid = plan.grid();
        StringBuilder path = new StringBuilder();
        for (int row = 0; row < grid.height(); row++) {
            int run = 0;
            for (int column = 0; column <= grid.width(); column++) {
                if (column < grid.width() && plan.map().at(grid.cell(column, row)) == kind) {
                    run++;
                } else if (run > 0) {
                    path.append('M')
                            .append(column)
                            .append(' ')
                            .append(row)
                            .append("v1h-")
                            .append(run)
                            .append("v-1z");
                    run = 0;
                }
            }
        }
        return path.toString();
    }
}
