package dev.rowan.internal.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.capabilities.FaceFinder;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.options.FaceOptions;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.vision.Faces;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "faces", description = "Find and name the faces in images.")
public final class FacesCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "IMAGE",
            arity = "1..*",
            description = "PNG, JPEG, BMP or PGM files, or folders to search for them.")
    private List<Path> paths;

    @Mixin
    private FaceOptions faceOptions;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        List<Path> files = UserFiles.allUnder(paths, GreyImage.NAMES, "images");
        Faces faces = faceOptions.open(terminal.err());
        return terminal.printEach(
                files, file -> toJson(faces.find(GreyImage.readPicture(file))), FacesCommand::summary);
    }

    private static ObjectNode toJson(List<FaceFinder.Face> faces) {
        ObjectNode row = Json.object();
        ArrayNode list = row.putArray("faces");
        faces.forEach(face -> list.addObject()
                .put("name", face.name())
                .put("x", Math.round(face.x()))
                .put("y", Math.round(face.y()))
                .put("size", Math.round(face.size())));
        return row;
    }

    private static String summary(JsonNode row) {
        return row.path("faces").isEmpty()
                ? "no face"
                : row.findValues("name").stream()
                        .map(name -> name.asText("a stranger"))
                        .collect(Collectors.joining(", "));
    }
}
