package dev.rowan.internal.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceTest {
    @TempDir
    Path parent;

    private Path folder;
    private Workspace workspace;

    @BeforeEach
    void open() throws IOException {
        folder = Files.createDirectory(parent.resolve("own"));
        workspace = new Workspace(folder, List.of());
    }

    private String save(String name, String version, String text) {
        return workspace.save(new Workspace.Draft(name, version, text, false));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, '', false",
        "UTF-8, '', true",
        "UTF-16LE, '', true",
        "UTF-16BE, '', false",
        "UTF-32LE, '', true",
        "ISO-8859-1, ISO-8859-1, false",
        "windows-1252, windows-1252, false",
        "ISO-8859-1, '', false",
        "UTF-8, nonsense, false"
    })
    void anEditChangesOnlyItsOwnBytesAndUndoingItRestoresTheRest(String charset, String declared, boolean marked)
            throws IOException {
        for (List<String> endings :
                List.of(List.of("\n"), List.of("\r\n"), List.of("\r"), List.of("\r\n", "\r\n", "\n"))) {
            List<String> lines = List.of(
                    declared.isEmpty() ? "<!---->" : "<?xml version='1.0' encoding='" + declared + "'?>",
                    "<root>",
                    "\t<A b='é'/> ",
                    "<Same/>",
                    "<Old/>",
                    "<Same/>");
            String raw = (marked ? "\ufeff" : "")
                    + IntStream.range(0, lines.size())
                            .mapToObj(i -> lines.get(i) + endings.get(i % endings.size()))
                            .collect(Collectors.joining())
                    + "</root>";
            Path file = Files.write(folder.resolve("m.xml"), raw.getBytes(charset));
            Workspace.Opened opened = workspace.open("m.xml");
            assertThat(opened.text()).doesNotContain("\r", "\ufeff");
            assertThat(save("m.xml", opened.version(), opened.text())).isEqualTo(opened.version());
            String edited = save("m.xml", opened.version(), opened.text().replace("<Old/>", "<New/>\n<Too/>"));
            assertThat(file)
                    .hasBinaryContent(raw.replace("<Old/>", "<New/>" + endings.get(0) + "<Too/>")
                            .getBytes(charset));
            save("m.xml", save("m.xml", edited, "<root/>"), opened.text());
            assertThat(file).hasBinaryContent(raw.getBytes(charset));
        }
    }

    @Test
    void whatTheEncodingCannotHoldIsRefusedUnlessTheDeclarationChangesToo() throws IOException {
        Path file = Files.writeString(folder.resolve("m.xml"), "<?xml version='1.0' encoding='ISO-8859-1'?>\n<root/>");
        Workspace.Opened opened = workspace.open("m.xml");
        assertThatThrownBy(() -> save("m.xml", opened.version(), opened.text() + "€"))
                .hasMessageContaining("m.xml:2: '€' cannot be written in ISO-8859-1; write &#8364;");
        save("m.xml", opened.version(), opened.text().replace("ISO-8859-1", "UTF-8") + "€");
        assertThat(Files.readString(file)).endsWith("€");
    }

    @Test
    void aFileInAnUndeclaredEncodingCanBeConverted() throws IOException {
        Path file = Files.write(folder.resolve("m.xml"), "<a b='é'/>".getBytes(StandardCharsets.ISO_8859_1));
        Workspace.Opened opened = workspace.open("m.xml");
        assertThat(opened.readable()).isFalse();
        workspace.save(new Workspace.Draft("m.xml", opened.version(), opened.text(), true));
        assertThat(Files.readString(file)).isEqualTo("<a b='é'/>");
    }

    @Test
    void aChangeOnDiskIsNeverOverwritten() throws IOException {
        String version = save("m.xml", "", "mine");
        Files.writeString(folder.resolve("m.xml"), "theirs");
        for (String known : List.of(version, "")) {
            assertThatThrownBy(() -> save("m.xml", known, "mine again")).hasMessageContaining("changed on disk");
        }
        assertThat(folder.resolve("m.xml")).hasContent("theirs");
    }

    @Test
    void savingReplacesTheFileWholeAndKeepsItsLinkAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("m.xml"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw-r--"));
        Path link = Files.createSymbolicLink(folder.resolve("link.xml"), file);
        try (InputStream reader = Files.newInputStream(file)) {
            save("link.xml", workspace.version("link.xml"), "new");
            assertThat(reader).hasContent("old");
        }
        assertThat(link).isSymbolicLink().hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-rw-r--");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../other.xml",
                "link.xml",
                "up/other.xml",
                "up/new.xml",
                "nowhere/../../other.xml",
                "dangling.xml",
                ".git/config.xml",
                "run.sh"
            })
    void nothingElseIsReadOrWritten(String name) throws IOException {
        Path other = Files.writeString(parent.resolve("other.xml"), "secret");
        Files.createSymbolicLink(folder.resolve("link.xml"), other);
        Files.createSymbolicLink(folder.resolve("up"), parent);
        Files.createSymbolicLink(folder.resolve("dangling.xml"), parent.resolve("new.xml"));
        assertThatThrownBy(() -> workspace.open(name)).isInstanceOf(BadInput.class);
        assertThatThrownBy(() -> save(name, "", "mine")).isInstanceOf(BadInput.class);
        assertThat(workspace.files()).isEmpty();
        assertThat(parent.toFile().list()).containsOnly("own", "other.xml");
    }

    @Test
    void includesAreReadAsDraftedButNotFromOutside() throws IOException {
        String tree = "<root BTCPP_format='4'>%s<BehaviorTree ID='%s'>%s</BehaviorTree></root>";
        Files.writeString(parent.resolve("other.xml"), tree.formatted("", "secret", "<Secret/>"));
        Files.writeString(folder.resolve("part.xml"), tree.formatted("", "part", "<AlwaysSuccess/>"));
        List<Workspace.Draft> drafts = List.of(
                new Workspace.Draft(
                        "m.xml",
                        "",
                        tree.formatted(
                                "<include path='../other.xml'/><include path='part.xml'/>",
                                "m",
                                "<SubTree ID='part'/>"),
                        false),
                new Workspace.Draft("part.xml", "", tree.formatted("", "part", "<Drafted/>"), false));
        assertThat(workspace
                        .reading(drafts, () -> MissionLoader.strict(NodeCatalog.builtIn())
                                .read(folder.resolve("m.xml")))
                        .problems()
                        .toString())
                .contains("outside the editor's folder", "unknown node 'Drafted'")
                .doesNotContain("Secret");
    }
}
