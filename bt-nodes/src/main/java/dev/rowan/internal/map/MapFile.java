package dev.rowan.internal.map;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Pose;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Reads a map as ROS's map_server saves it: a YAML file that names an image. */
public final class MapFile {
    private static final double LARGEST_SQUARE_METRES = 10_000;

    /** What map_saver writes for unknown cells. With {@code free_thresh: 0.25}, the formula would call them free. */
    private static final int UNKNOWN_GREY = 205;

    private MapFile() {}

    /** The map, cropped to its free part. */
    public static OccupancyMap read(Path file) {
        YamlValue yaml = YamlValue.read(file);
        List<YamlValue> origin = yaml.get("origin").items();
        if (origin.size() != 3) {
            throw yaml.get("origin").complaint("'origin' must be [x, y, yaw]");
        }
        double resolution = yaml.get("resolution")
                .as(ValueType.NUMBER.where(metres -> metres >= 0.005 && metres <= 1, "from 0.005 to 1 metre"));
        byte[] meanings = meanings(yaml);
        GreyImage image =
                GreyImage.read(UserFiles.beside(file, yaml.get("image").text()));
        Grid grid = new Grid(
                image.width(),
                image.height(),
                resolution,
                new Pose(
                        origin.get(0).number(),
                        origin.get(1).number(),
                        origin.get(2).number()));
        try {
            OccupancyMap map = OccupancyMap.filled(grid, (column, row) -> {
                        int grey = image.at(column, image.height() - 1 - row);
                        return grey == GreyImage.TRANSPARENT ? OccupancyMap.UNKNOWN : meanings[grey];
                    })
                    .cropped();
            if (map.grid().size() * resolution * resolution > LARGEST_SQUARE_METRES) {
                throw new IllegalArgumentException(
                        "the free part of the map spans more than the limit of 10000 square metres; check the resolution, or crop it");
            }
            return map;
        } catch (IllegalArgumentException e) {
            throw yaml.complaint(Conversions.reason(e));
        }
    }

    /** What each grey level stands for. Partly occupied cells count as unknown, and so as solid. */
    private static byte[] meanings(YamlValue yaml) {

        double occupied = yaml.find("occupied_thresh")
                .map(value -> value.as(PortTypes.SHARE))
                .orElse(0.65);
        double free =
                yaml.find("free_thresh").map(value -> value.as(PortTypes.SHARE)).orElse(0.196);
        boolean negate =
                yaml.find("negate").map(value -> value.as(ValueType.BOOLEAN)).orElse(false);
        String mode = yaml.find("mode")
                .map(value -> value.text().toLowerCase(Locale.ROOT))
                .orElse("trinary");
        if (!List.of("trinary", "scale", "raw").contains(mode)) {
            throw yaml.get("mode").complaint("'mode' must be trinary, scale or raw");
        }
        if (free > occupied) {
            throw yaml.complaint("free_thresh is above occupied_thresh; swap them");
        }
        byte[] meanings = new byte[256];
        for (int grey = 0; grey < meanings.length; grey++) {
            int shade = negate ? 255 - grey : grey;
            double occupancy = mode.equals("raw") ? grey / 100.0 : (255 - shade) / 255.0;
            boolean unknown = mode.equals("raw") ? grey > 100 : mode.equals("trinary") && shade == UNKNOWN_GREY;
            meanings[grey] = unknown
                    ? OccupancyMap.UNKNOWN
                    : occupancy >= occupied
                            ? OccupancyMap.OCCUPIED
                            : occupancy <= free ? OccupancyMap.FREE : OccupancyMap.UNKNOWN;
        }
        return meanings;
    }
}
