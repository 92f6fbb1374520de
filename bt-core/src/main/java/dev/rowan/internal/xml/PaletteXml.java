package dev.rowan.internal.xml;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlProperty;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlRootElement;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A palette of nodes, or a Groot2 project, which also includes the files of its trees. */
@JacksonXmlRootElement(localName = "root")
public final class PaletteXml {
    /** One {@code <include>}. */
    public static final class Include {
        @JacksonXmlProperty(isAttribute = true)
        public String path = "";
    }

    /** One port. */
    @JsonPropertyOrder({"name", "type", "default"})
    public static final class PortXml {
        @JacksonXmlProperty(isAttribute = true)
        public String name = "";

        @JacksonXmlProperty(isAttribute = true)
        public @Nullable String type;

        @JacksonXmlProperty(isAttribute = true, localName = "default")
        public @Nullable String defaultText;

        @JacksonXmlText
        public @Nullable String help;
    }

    /** One node or subtree. */
    public static final class NodeXml {
        @JacksonXmlProperty(isAttribute = true, localName = "ID")
        public String id = "";

        @JsonProperty("input_port")
        @JsonMerge
        public List<PortXml> inputs = new ArrayList<>();

        @JsonProperty("output_port")
        @JsonMerge
        public List<PortXml> outputs = new ArrayList<>();

        @JsonProperty("inout_port")
        @JsonAlias("bidirectional_port")
        @JsonMerge
        public List<PortXml> inouts = new ArrayList<>();

        public Map<String, List<PortXml>> portsByTag() {
            return new TreeMap<>(Map.of("input_port", inputs, "output_port", outputs, "inout_port", inouts));
        }
    }

    /** The {@code <TreeNodesModel>}. Kinds may alternate, so each list is added to and never replaced. */
    public static final class Model {
        @JsonProperty("Action")
        @JsonMerge
        public List<NodeXml> actions = new ArrayList<>();

        @JsonProperty("Condition")
        @JsonMerge
        public List<NodeXml> conditions = new ArrayList<>();

        @JsonProperty("Control")
        @JsonMerge
        public List<NodeXml> controls = new ArrayList<>();

        @JsonProperty("Decorator")
        @JsonMerge
        public List<NodeXml> decorators = new ArrayList<>();

        @JsonProperty("SubTree")
        @JsonMerge
        public List<NodeXml> subtrees = new ArrayList<>();

        public Map<String, List<NodeXml>> nodesByTag() {
            return new TreeMap<>(Map.of(
                    "Action",
                    actions,
                    "Condition",
                    conditions,
                    "Control",
                    controls,
                    "Decorator",
                    decorators,
                    "SubTree",
                    subtrees));
        }
    }

    @JacksonXmlProperty(isAttribute = true, localName = "BTCPP_format")
    public String format = "4";

    @JsonProperty("include")
    @JsonMerge
    public List<Include> includes = new ArrayList<>();

    @JsonProperty("TreeNodesModel")
    @JsonMerge
    public List<Model> models = new ArrayList<>();
}
