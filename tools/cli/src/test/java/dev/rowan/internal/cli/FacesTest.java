package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.cli.scoring.Trial;
import dev.rowan.internal.cli.wiring.Robot;
import dev.rowan.internal.cli.wiring.Senses;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.db.FacePhotos;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.perception.FaceSpotter;
import dev.rowan.internal.perception.Images;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.sim.World;
import dev.rowan.internal.sim.shapes.FacePicture;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FacesTest {
    @TempDir
    Path folder;

    /** A drawn face, turned by some degrees. */
    private Path portrait(String file, String name, int degrees) {
        FacePicture face = FacePicture.drawn(name);
        BufferedImage image = new BufferedImage(140, 140, BufferedImage.TYPE_INT_RGB);
        for (int pixel = 0; pixel < 140 * 140; pixel++) {
            Point at = new Pose(0, 0, Math.toRadians(degrees))
                    .ahead((pixel % 140 - 70) / 45.0, (70 - Math.floor(pixel / 140.0)) / 45.0);
            image.setRGB(
                    pixel % 140,
                    pixel / 140,
                    Math.hypot(at.x(), at.y()) < 1 ? face.colourAt(at.x(), at.y()) : 0xd0d0d0);
        }
        UserFiles.write(folder.resolve(file), Images.png(image));
        return folder.resolve(file);
    }

    @Test
    void residentsAreNamedAnyWayUpAndBadFilesCostOnlyThemselves() throws IOException {
        portrait("people/Ada/1.png", "Ada", 0);
        portrait("people/Bob/1.png", "Bob", 0);
        Files.writeString(folder.resolve("people/Bob/2.jpg"), "not a picture");
        Path blank = Files.write(
                folder.resolve("blank.png"), Images.png(new BufferedImage(80, 60, BufferedImage.TYPE_INT_RGB)));
        Cli run = Cli.run(
                "faces",
                "--people",
                folder.resolve("people"),
                portrait("a.png", "Ada", 97),
                folder.resolve("gone.png"),
                portrait("b.png", "Bob", 200),
                blank,
                "--json");
        assertThat(run.json())
                .extracting(row -> row.findValuesAsText("name"))
                .containsExactly(List.of("Ada"), List.of("Bob"), List.of());
        assertThat(run.err()).contains("2.jpg", "gone.png: no such file");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void aFaceThatIsNotLikeEnoughIsAStranger() {
        portrait("people/Ada/1.png", "Ada", 0);
        assertThat(Cli.run(
                                "faces",
                                "--people",
                                folder.resolve("people"),
                                portrait("b.png", "Bob", 0),
                                "--face-threshold",
                                0.97)
                        .out())
                .contains("b.png: a stranger");
    }

    @Test
    void anEmbeddingModelIsRunAndAWrongFileIsNamed() throws IOException {
        portrait("people/Ada/1.png", "Ada", 0);
        Path model = Files.write(folder.resolve("flatten.onnx"), flatteningModel());
        assertThat(Cli.run(
                                "faces",
                                "--people",
                                folder.resolve("people"),
                                "--face-embedding",
                                model,
                                "--face-threshold",
                                0.999,
                                folder.resolve("people/Ada/1.png"),
                                portrait("b.png", "Bob", 0))
                        .out())
                .contains("1.png: Ada", "b.png: a stranger");
        assertThat(Cli.run("faces", "--face-detector", model, folder.resolve("b.png"))
                        .err())
                .contains("flatten.onnx: OpenCV cannot run this as a YuNet");
    }

    /** An ONNX model of one node, whose embedding is the pixels themselves. */
    private static byte[] flatteningModel() {
        String node = field(1, "in") + field(2, "out") + field(4, "Flatten");
        String graph =
                field(1, node) + field(2, "g") + field(11, tensor("in", "\1\3pp")) + field(12, tensor("out", "\1\1"));
        return ("\10\7" + field(7, graph) + field(8, "\20\13")).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String tensor(String name, String sizes) {
        String shape =
                sizes.chars().mapToObj(size -> field(1, "\10" + (char) size)).collect(Collectors.joining());
        return field(1, name) + field(2, field(1, "\10\1" + field(2, shape)));
    }

    private static String field(int number, String bytes) {
        return "" + (char) (number << 3 | 2) + (char) bytes.length() + bytes;
    }

    @Test
    @Tag("long")
    @Tag("realtime")
    void theSearchSeesAndNamesRenderedFacesAndGoesOnPastSomeoneElse() throws IOException {
        portrait("people/Bob/1.png", "Bob", 0);
        Path world = Cli.world(folder, """
                robot: {x: 4.2, y: 3.5, yaw: 0}
                people:
                  - {name: Bob, posture: chair, x: 6.8, y: 3.5, yaw: 3.14}
                  - {name: Ada, posture: chair, x: 1.5, y: 3.5, yaw: 0}
                """);
        Cli run = Cli.run(
                "run",
                "find_person",
                "--world",
                world,
                "--set",
                "name=ada",
                "--people",
                folder.resolve("people"),
                "--face-threshold",
                0.8,
                "--photos",
                folder,
                "--json");
        assertThat(run.err()).containsSubsequence("Are you Bob?", "met      Bob", "Are you ada?");
        assertThat(run.json().at("/result/outcome").asText() + " "
                        + run.json().at("/result/name").asText())
                .isEqualTo("ok ada");
        assertThat(Trial.pointOf(run.json().path("result")).distanceTo(new Point(1.5, 3.5)))
                .isLessThan(0.5);
    }

    @Test
    void aSidewaysFaceOnTheFloorGetsItsPlaceOnTheMap() throws IOException {
        World world = World.read(Cli.world(
                folder, "robot: {x: 4.5, y: 3.5, yaw: 0}\npeople: [{posture: lying, x: 5.8, y: 4.2, yaw: 1.57}]"));
        Senses senses = Senses.standard();
        try (Robot robot = Robot.simulated(world, 1, 1, senses, Journal.SILENT)) {
            assertThat(FaceSpotter.find(robot.get(Camera.class).latest().orElseThrow(), world.start(), senses.faces()))
                    .singleElement()
                    .matches(face -> face.position().distanceTo(new Point(5.7, 3.47)) < 0.15 && face.height() < 0.25);
        }
    }

    @Test
    @Tag("long")
    @Tag("realtime")
    void photosInTheDatabaseAreEnrolledAsTheyChange() throws Exception {
        Senses senses = Senses.standard();
        BufferedImage ada = GreyImage.readPicture(portrait("a.png", "Ada", 0));
        try (EmbeddedDatabase server = EmbeddedDatabase.open(folder.resolve("database"))) {
            Schema.install(server.database());
            server.database()
                    .call("INSERT INTO rowan.faces (name, photo) VALUES ('Ada', ?), ('Bob', 'broken')", (Object)
                            Images.png(ada));
            FacePhotos photos =
                    new FacePhotos(server.database(), "default", rows -> senses.enrol(List.of(), rows, Journal.SILENT));
            try (photos) {
                await().atMost(Duration.ofMinutes(1)).until(() -> "Ada"
                        .equals(senses.faces().find(ada).get(0).name()));
                server.database().call("DELETE FROM rowan.faces");
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> senses.faces().find(ada).get(0).name() == null);
            }
        }
    }

    @Test
    void whatIsSaidToAFileIsHeardFromIt() {
        Path file = folder.resolve("fine.wav");
        assertThat(Cli.run("say", "I'm fine.", "--wav", file).status()).isZero();
        assertThat(Cli.run("hear", file, "--json").json())
                .containsExactly(Json.object()
                        .put("file", file.toString())
                        .put("answer", "yes")
                        .put("words", "I'm fine."));
    }
}
