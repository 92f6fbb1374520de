package dev.rowan.internal.xml;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.dataformat.xml.XmlFactory;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import com.fasterxml.jackson.dataformat.xml.ser.ToXmlGenerator;
import dev.rowan.internal.text.SourceText;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Binds the XML that is data. It reads what {@link XmlReader} reads, within the same limits. */
public final class DataXml {
    private static final XmlMapper MAPPER = XmlMapper.builder(
                    XmlFactory.builder().xmlInputFactory(XmlReader.factory()).build())
            .defaultUseWrapper(false)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(SerializationFeature.INDENT_OUTPUT)
            .enable(ToXmlGenerator.Feature.WRITE_XML_DECLARATION)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
            .visibility(PropertyAccessor.GETTER, JsonAutoDetect.Visibility.NONE)
            .build();

    private DataXml() {}

    /** Throws a {@link MissionException} at the place where the file is broken. */
    public static <T> T read(SourceText source, Class<T> type) {
        XmlReader.read(source);
        try {
            return MAPPER.readValue(new XmlRepair(source).reader(), type);
        } catch (IOException e) {
            JsonLocation where = e instanceof JsonProcessingException located ? located.getLocation() : null;
            throw (where == null ? source.at(0) : source.at(where.getLineNr(), where.getColumnNr()))
                    .refusal("this element has content that it cannot have; compare it with what Groot2 writes");
        }
    }

    /** A value that was read, with the characters back that had to be masked. */
    public static String unmasked(String value) {
        return XmlRepair.restore(value);
    }

    /** Text without the characters that XML cannot hold. */
    public static String writable(String text) {
        return text.replaceAll("[\\p{Cntrl}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\n\\r]]", "?");
    }

    public static String write(Object document) {
        try {
            return MAPPER.writeValueAsString(document);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
