package dev.rowan.internal.editor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.MissionException;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.visualizer.Page;
import dev.rowan.internal.web.Refusal;
import dev.rowan.internal.web.Request;
import dev.rowan.internal.web.Right;
import dev.rowan.internal.web.Route;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Makes a page the editor, and answers its requests. */
public final class Editor {

    private static final int MOST_BYTES = 4 * UserFiles.MAX_TEXT_BYTES;

    private final Workspace workspace;
    private final Map<String, Function<JsonNode, Object>> answers = new ConcurrentHashMap<>();

    public Editor(Project project) {
        workspace = project.workspace;
        Checks checks = new Checks(project);
        Trials trials = new Trials(project);
        answers.put(
                "files",
                request -> Map.of(
                        "files", workspace.files(), "first", workspace.first().orElse("")));
        answers.put("open", request -> workspace.open(request.path("name").asText()));
        answers.put("save", request -> Map.of("version", workspace.save(Workspace.Draft.of(request))));
        answers.put("versions", request -> request.path("names")
                .valueStream()
                .map(name -> versionOf(name.asText()))
                .toList());
        offer("catalog", request -> checks.catalog());
        offer("check", checks::check);
        offer("test", request -> trials.test());
        offer("verify", trials::verify);
    }

    /** A file that can no longer be read has changed too, and opening it says why. */
    private String versionOf(String name) {
        try {
            return workspace.version(name);
        } catch (BadInput e) {
            return "unreadable";
        }
    }

    /** Offers {@code POST /api/edit/NAME}. Its answer reads the request's drafts as if they were saved, and refuses by throwing {@link BadInput}. */
    public void offer(String name, Function<JsonNode, Object> answer) {
        answers.put(
                name,
                request -> workspace.reading(
                        request.path("drafts")
                                .valueStream()
                                .map(Workspace.Draft::of)
                                .toList(),
                        () -> answer.apply(request)));
    }

    public void showOn(Page page) {
        page.host(
                "/edit.html",
                List.of(Route.post("/api/edit/(?<name>[\\w-]+)", Right.LOGIN, this::handle)
                        .taking(MOST_BYTES)));
    }

    private void handle(Request request) throws IOException {
        Function<JsonNode, Object> answer = Optional.ofNullable(answers.get(request.part("name")))
                .orElseThrow(() -> new Refusal(404, "that is not possible here"));
        try {
            request.send(Json.tree(answer.apply(request.json())));
        } catch (BadInput | MissionException | IllegalArgumentException e) {
            request.reply(400, workspace.shortened(Conversions.reason(e)));
        }
    }
}
