package dev.rowan.internal.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.capabilities.PersonFinder;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.cli.wiring.Weights;
import dev.rowan.internal.map.GreyImage;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "people", description = "Find the people in colour images, as the robot does.")
public final class PeopleCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "IMAGE",
            arity = "1..*",
            description = "PNG, JPEG, BMP or PGM files, or folders to search for them.")
    private List<Path> paths;

    @Mixin
    private Terminal terminal;

    @Override
    public Integer call() {
        List<Path> files = UserFiles.allUnder(paths, GreyImage.NAMES, "images");
        PersonFinder finder = Weights.personDetector();
        return terminal.printEach(
                files,
                file -> toJson(finder.find(GreyImage.readPicture(file), PersonFinder.SURE)),
                PeopleCommand::summary);
    }

    private static ObjectNode toJson(List<PersonFinder.Figure> figures) {
        ObjectNode row = Json.object();
        ArrayNode list = row.putArray("people");
        figures.forEach(figure -> list.addObject()
                .put("score", Math.round(figure.score() * 100) / 100.0)
                .putArray("box")
                .add(Math.round(figure.box().getX()))
                .add(Math.round(figure.box().getY()))
                .add(Math.round(figure.box().getWidth()))
                .add(Math.round(figure.box().getHeight())));
        return row;
    }

    private static String summary(JsonNode row) {
        return row.path("people").isEmpty()
                ? "nobody"
                : row.path("people")
                        .valueStream()
                        .map(person -> "a person (" + person.path("score") + ") in " + person.path("box"))
                        .collect(Collectors.joining(", "));
    }
}
