package dev.rowan.internal.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.rowan.bt.MissionException;
import dev.rowan.internal.text.Location;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.value.Conversions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads a document into elements, or throws a {@link MissionException} at the place where it is broken. */
public final class XmlReader {
    public static final int MAX_DEPTH = 256;
    public static final int MAX_ELEMENTS = 100_000;

    private static final XMLInputFactory FACTORY = factory();

    private final XmlRepair repair;
    private final XMLStreamReader stream;
    private int elements;

    private XmlReader(SourceText source) throws XMLStreamException {
        repair = new XmlRepair(source);
        stream = FACTORY.createXMLStreamReader(repair.reader());
    }

    public static XmlElement read(SourceText source) {
        if (source.text().isBlank()) {
            throw source.at(0).refusal("the file is empty; a mission starts with <root BTCPP_format=\"4\">");
        }
        try {
            return new XmlReader(source).document();
        } catch (XMLStreamException e) {
            var where = e.getLocation();
            String cause = Conversions.reason(e).lines().findFirst().orElse("").replaceAll("[.\\s]+$", "");
            throw (where == null ? source.at(0) : source.at(where.getLineNumber(), where.getColumnNumber()))
                    .refusal("broken XML: " + cause + "; check the tags and quotes here");
        }
    }

    static XMLInputFactory factory() {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, 256);
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        return factory;
    }

    private XmlElement document() throws XMLStreamException {
        stream.nextTag();
        XmlElement root = element(1);
        while (stream.hasNext()) {
            stream.next();
        }
        return root;
    }

    private XmlElement element(int depth) throws XMLStreamException {
        Location location = repair.startOf(elements++);
        if (depth > MAX_DEPTH) {
            throw location.refusal("nested deeper than the limit of " + MAX_DEPTH + " elements; flatten the tree");
        }
        if (elements > MAX_ELEMENTS) {
            throw location.refusal("more elements than the limit of " + MAX_ELEMENTS + "; split the mission");
        }
        String tag = stream.getLocalName();
        Map<String, String> attributes = stream.getAttributeCount() == 0 ? Map.of() : new LinkedHashMap<>();
        for (int i = 0; i < stream.getAttributeCount(); i++) {
            attributes.put(stream.getAttributeLocalName(i), XmlRepair.restore(stream.getAttributeValue(i)));
        }
        List<XmlElement> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (stream.next() != XMLStreamConstants.END_ELEMENT) {
            if (stream.isStartElement()) {
                children.add(element(depth + 1));
            } else if (stream.hasText() && !(text.isEmpty() && stream.isWhiteSpace())) {
                text.append(stream.getText());
            }
        }
        return new XmlElement(
                tag,
                attributes,
                List.copyOf(children),
                XmlRepair.restore(text.toString().strip()),
                location);
    }
}
