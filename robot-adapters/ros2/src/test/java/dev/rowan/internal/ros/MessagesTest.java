package dev.rowan.internal.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.perception.Images;
import dev.rowan.internal.ros.devices.RosImages;
import dev.rowan.internal.ros.devices.RosLaser;
import dev.rowan.internal.ros.graph.Messages;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.graph.Rigid;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.graph.Transforms;
import dev.rowan.internal.ros.wire.Cbor;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    @TempDir
    Path folder;

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    @Test
    void cborKeepsTheInfinitiesThatJsonLosesAndAnUpsideDownLaserIsMirrored() throws IOException {
        ObjectNode scan = (ObjectNode)
                json(
                        "{'angle_min': 0, 'angle_increment': 0.5, 'range_min': 0.12, 'range_max': 3.5, 'ranges': [1, null, 0.1]}");
        assertThat(RosLaser.scanOf(scan, Rigid.IDENTITY, 0).ranges()).containsExactly(1, Float.NaN, Float.NaN);
        scan.putArray("ranges").add(1f).add(Float.POSITIVE_INFINITY).add(2f);
        Laser.Scan mirrored = RosLaser.scanOf(Cbor.read(Cbor.write(scan)), new Rigid(0, 0, 0.2, 1, 0, 0, 0), 0);
        assertThat(mirrored.ranges()).containsExactly(2, Float.POSITIVE_INFINITY, 1);
        assertThat(mirrored.bearing(0)).isEqualTo(-1);
    }

    @Test
    void mapCellsAreSigned() {
        OccupancyMap map =
                Messages.map(json("{'info': {'width': 3, 'height': 1, 'resolution': 1}, 'data': [-1, 0, 100]}"));
        assertThat(DoubleStream.of(0.5, 1.5, 2.5)
                        .mapToInt(x -> map.at(map.grid().cellAt(x, 0.5))))
                .containsExactly(-1, 0, 100);
    }

    @ParameterizedTest
    @CsvSource({"16UC1, 0, 4, AADcBQ==", "16UC1, 1, 4, AAAF3A==", "32FC1, 0, 8, AAAAAAAAwD8="})
    void rawDepthIsInMetres(String encoding, int bigEndian, int step, String base64) {
        JsonNode image = Json.object()
                .put("width", 2)
                .put("height", 1)
                .put("encoding", encoding)
                .put("is_bigendian", bigEndian)
                .put("step", step)
                .put("data", base64);
        assertThat(RosImages.depth(image).metres().at(1, 0)).isEqualTo(1.5);
        assertThatThrownBy(() -> RosImages.depth(image.<ObjectNode>deepCopy().put("height", 2)))
                .hasMessageContaining("does not fit");
    }

    @ParameterizedTest
    @CsvSource({"16UC1; compressedDepth png, 2000", "32FC1; compressedDepth, 4100"})
    void compressedDepthIsInMetres(String format, int stored) {
        BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_USHORT_GRAY);
        image.getRaster().setSample(0, 0, 0, stored);
        byte[] png = Images.png(image);
        byte[] data = ByteBuffer.allocate(12 + png.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0)
                .putFloat(10_100)
                .putFloat(-950)
                .put(png)
                .array();
        assertThat(RosImages.depth(Json.object().put("format", format).put("data", data))
                        .metres()
                        .at(0, 0))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"rgb8, 010203", "bgr8, 030201", "bgra8, 030201", "mono8, 010101"})
    void rawColourIsReadInItsOwnOrder(String encoding, String rgb) {
        JsonNode image = Json.object()
                .put("width", 1)
                .put("height", 1)
                .put("encoding", encoding)
                .put("step", 4)
                .put("data", new byte[] {1, 2, 3, 4});
        assertThat(RosImages.colour(image).get().getRGB(0, 0) & 0xffffff).isEqualTo(Integer.parseInt(rgb, 16));
    }

    @Test
    void framesAreInterpolatedInTimeAndNeverExtrapolated() {
        Transforms frames = new Transforms("map");
        frames.addStandIn("map", "odom", 0, Rigid.of(new Pose(10, 0, Math.PI / 2), 0));
        frames.addStandIn("odom", "base", 1_000_000_000, Rigid.of(new Pose(0, 0, 3.1), 0));
        frames.addStandIn("odom", "base", 2_000_000_000, Rigid.of(new Pose(2, 0, -3.1), 0));
        frames.add(
                json(
                        "{'transforms': [{'header': {'frame_id': '/base'}, 'child_frame_id': 'laser', 'transform': {'translation': {'x': 0.5}}}]}"),
                true);
        Pose laser = frames.find("map", "laser", 1_500_000_000).orElseThrow().onFloor();
        assertThat(List.of(laser.x(), laser.y(), laser.yaw()))
                .usingComparatorForType((a, b) -> Math.abs(a - b) < 1e-6 ? 0 : 1, Double.class)
                .containsExactly(10.0, 0.5, -Math.PI / 2);
        assertThat(frames.find("map", "laser", 2_200_000_000L)).isEmpty();
        assertThat(frames.find("map", "camera", Transforms.LATEST)).isEmpty();
    }

    @Test
    void profilesBuildOnEachOtherAndMistakesAreLocated() throws IOException {
        assertThat(Profile.SHIPPED)
                .extracting(name -> Profile.read(name).get(Role.CMD_VEL).type().endsWith("Stamped"))
                .containsExactly(false, false, true, false, true);
        Path file = Files.writeString(
                folder.resolve("p.yaml"), "extends: turtlebot4-jazzy\nnames: {scan: lidar/scan, battery: none}");
        Profile own = Profile.read(file.toString());
        assertThat(own.get(Role.SCAN).name() + " " + own.get(Role.DOCK).type() + " " + own.find(Role.BATTERY))
                .isEqualTo("/lidar/scan irobot_create_msgs/action/Dock Optional.empty");
        Files.writeString(file, "radius: 0.2\nnames: {scna: /x}");
        assertThatThrownBy(() -> Profile.read(file.toString()))
                .hasMessageContaining("p.yaml:2")
                .hasMessageContaining("did you mean 'scan'");
        Files.writeString(file, "radius: wide");
        assertThatThrownBy(() -> Profile.read(file.toString())).hasMessageContaining("p.yaml:1");
    }

    @Test
    void aNamespaceGoesBeforeEveryNameThatHasNoLeadingSlash() throws IOException {
        Profile own = Profile.read(Files.writeString(
                        folder.resolve("p.yaml"),
                        "extends: turtlebot4-jazzy\nnamespace: tb4\nnames: {scan: /scan, cmd_vel: wheels}")
                .toString());
        assertThat(Stream.of(Role.SCAN, Role.TF, Role.UNDOCK, Role.CMD_VEL)
                        .map(role -> own.get(role).name()))
                .containsExactly("/scan", "/tb4/tf", "/tb4/undock", "/tb4/wheels");
        assertThat(own.get(Role.CMD_VEL).type()).endsWith("TwistStamped");
    }

    @Test
    void plainNav2OnJazzyTakesTwist() throws IOException {
        Profile jazzy = Profile.read(Files.writeString(folder.resolve("p.yaml"), "distribution: jazzy")
                .toString());
        assertThat(jazzy.get(Role.CMD_VEL).type()).isEqualTo("geometry_msgs/msg/Twist");
    }

    @Test
    void nav2OnKiltedTakesStampedCommandsAndIsToldTheDocksType() throws IOException {
        Profile kilted =
                Profile.read(Files.writeString(folder.resolve("p.yaml"), "distribution: kilted\ndock_type: charger")
                        .toString());
        assertThat(kilted.get(Role.CMD_VEL).type()).isEqualTo("geometry_msgs/msg/TwistStamped");
        assertThat(kilted.get(Role.DOCK).type()).isEqualTo("nav2_msgs/action/DockRobot");
        assertThat(List.of(kilted.dockGoal(Role.DOCK), kilted.dockGoal(Role.UNDOCK)))
                .allSatisfy(goal -> assertThat(goal.path("dock_type").asText()).isEqualTo("charger"));
    }
}
