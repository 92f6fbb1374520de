package dev.rowan.internal.show;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeType;
import dev.rowan.internal.load.PortFamilies;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.xml.XmlWriter;
import java.util.stream.Stream;

/** An XSD of the language, which lets an XML editor complete node names and ports and show their help. */
final class EditorSchema {
    private final XmlWriter xml = new XmlWriter();

    private EditorSchema() {}

    static String write(NodeCatalog catalog) {
        EditorSchema schema = new EditorSchema();
        schema.xml.open("xs:schema", "xmlns:xs", "http://www.w3.org/2001/XMLSchema");
        schema.root();
        schema.commonAttributes();
        schema.xml.open("xs:group", "name", "node").open("xs:choice");
        catalog.types().forEach(schema::node);
        Stream.of("SubTree", "Action", "Condition").forEach(tag -> schema.explicitForm(tag, 0));
        Stream.of("Control", "Decorator").forEach(tag -> schema.explicitForm(tag, Integer.MAX_VALUE));
        return schema.xml.close().close().close().toString();
    }

    private void root() {
        xml.open("xs:element", "name", "root")
                .open("xs:complexType")
                .open("xs:choice", "minOccurs", "0", "maxOccurs", "unbounded");
        xml.open("xs:element", "name", "BehaviorTree").open("xs:complexType");
        children(1, 1);
        openAttributes("ID");
        xml.open("xs:element", "name", "include").open("xs:complexType");
        openAttributes("path");
        xml.leaf("xs:element", "", "name", "TreeNodesModel", "type", "xs:anyType")
                .close();
        openAttributes("BTCPP_format", "main_tree_to_execute");
    }

    /** Ends an element that has the given attributes and may have others. */
    private void openAttributes(String... names) {
        Stream.of(names).forEach(name -> attribute(name, false, ""));
        xml.leaf("xs:anyAttribute", "", "processContents", "skip").close().close();
    }

    private void commonAttributes() {
        xml.open("xs:attributeGroup", "name", "common");
        attribute("name", false, "A name for people, tests and the visualizer.");
        Stream.of(Guard.values()).forEach(guard -> attribute(guard.attribute(), false, guard.help()));
        attribute("_fill", false, "true puts values into the node's texts, as in: Take your {drug} now.");
        Stream.of("_description", "_collapsed")
                .forEach(name -> attribute(name, false, "Written by editors, and ignored."));
        xml.close();
    }

    private void node(NodeType type) {
        xml.open("xs:element", "name", type.name());
        document(type.help());
        xml.open("xs:complexType");
        children(type.minChildren(), type.maxChildren());
        type.ports().stream()
                .filter(port -> !PortFamilies.isFamily(port))
                .forEach(port -> attribute(port.name(), port.isRequired(), port.help() + " (" + port.type() + ")"));
        xml.leaf("xs:attributeGroup", "", "ref", "common");
        if (type.ports().stream().anyMatch(PortFamilies::isFamily)) {
            openAttributes();
        } else {
            xml.close().close();
        }
    }

    private void explicitForm(String tag, int maxChildren) {
        xml.open("xs:element", "name", tag).open("xs:complexType");
        children(0, maxChildren);
        attribute("ID", true, "");
        xml.leaf("xs:attributeGroup", "", "ref", "common");
        openAttributes();
    }

    private void children(int min, int max) {
        if (max > 0) {
            xml.leaf(
                    "xs:group",
                    "",
                    "ref",
                    "node",
                    "minOccurs",
                    String.valueOf(min),
                    "maxOccurs",
                    max == Integer.MAX_VALUE ? "unbounded" : String.valueOf(max));
        }
    }

    private void attribute(String name, boolean required, String help) {
        xml.open("xs:attribute", "name", name, "type", "xs:string", "use", required ? "required" : "optional");
        document(help);
        xml.close();
    }

    private void document(String help) {
        if (!help.isEmpty()) {
            xml.open("xs:annotation").leaf("xs:documentation", help).close();
        }
    }
}
