package dev.rowan.internal.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.bt.Mission;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Xml;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.xml.XmlElement;
import dev.rowan.internal.xml.XmlReader;
import java.io.StringReader;
import java.nio.file.Path;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;

class ShowTest {
    private final NodeCatalog catalog = NodeCatalog.discover();
    private final Layout layout = ((LoadedMission) Mission.parse(
                    Xml.tree(
                            "<Sequence name='say \"hi\" &lt;b>'><Inverter><Sleep msec='5'/></Inverter><AlwaysSuccess/></Sequence>"),
                    catalog))
            .layout();

    @Test
    void drawsAnOutline() {
        assertThat(TreePicture.TEXT.draw(layout)).isEqualTo("""
                Sequence: say "hi" <b>
                ├─ Inverter
                │  └─ Sleep  msec="5"
                └─ AlwaysSuccess
                """);
    }

    @Test
    void namesStayTextInDiagrams() {
        assertThat(TreePicture.DOT.draw(layout)).contains("label=\"Sequence: say \\\"hi\\\" <b>\"", "n0 -> n3;");
        assertThat(TreePicture.MERMAID.draw(layout))
                .contains("n0[\"Sequence: say #34;hi#34; #60;b#62;\"]", "n1 --> n2");
    }

    @Test
    void theSchemaAcceptsGoodMissionsAndRefusesWrongPorts() throws Exception {
        Validator validator = SchemaFactory.newDefaultInstance()
                .newSchema(new StreamSource(new StringReader(CatalogListing.XSD.write(catalog))))
                .newValidator();

        validator.validate(new StreamSource(new StringReader(
                Xml.tree("<Sequence><Greet who='Ada' _while='a'/><SubTree ID='B' x='1'/></Sequence>"))));
        assertThatThrownBy(() -> validator.validate(
                        new StreamSource(new StringReader(Xml.tree("<Greet who='Ada' whom='Bo'/>")))))
                .hasMessageContaining("whom");
    }

    @Test
    void thePaletteHasOnlyWhatGrootLacks() {
        XmlElement palette = XmlReader.read(new SourceText(Path.of("p.xml"), CatalogListing.GROOT.write(catalog)));

        assertThat(palette.children().get(0).children())
                .extracting(node -> node.attributes().get("ID"))
                .contains("Greet", "RecoveryNode")
                .doesNotContain("Sequence", "Sleep");
    }
}
