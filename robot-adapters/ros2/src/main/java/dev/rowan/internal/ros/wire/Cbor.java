package dev.rowan.internal.ros.wire;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import com.fasterxml.jackson.dataformat.cbor.CBORParser;
import dev.rowan.internal.value.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;

/** rosbridge's binary frames, in which an array of floats is a byte string with a tag of RFC 8746. */
public final class Cbor {
    private static final CBORFactory FACTORY = new CBORFactory();
    private static final int FLOATS = 85;
    private static final int DOUBLES = 86;

    private Cbor() {}

    public static JsonNode read(byte[] bytes) throws IOException {
        try (CBORParser parser = FACTORY.createParser(bytes)) {
            parser.nextToken();
            return value(parser);
        }
    }

    private static JsonNode value(CBORParser parser) throws IOException {
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            ObjectNode object = Json.object();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                object.set(name, value(parser));
            }
            return object;
        }
        int tag = parser.getCurrentTag();
        if (parser.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT) && (tag == FLOATS || tag == DOUBLES)) {
            ArrayNode numbers = Json.MAPPER.createArrayNode();
            for (ByteBuffer packed = ByteBuffer.wrap(parser.getBinaryValue()).order(ByteOrder.LITTLE_ENDIAN);
                    packed.hasRemaining(); ) {
                numbers.add(tag == FLOATS ? packed.getFloat() : packed.getDouble());
            }
            return numbers;
        }
        return Json.MAPPER
                .reader()
                .without(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(parser);
    }

    public static byte[] write(JsonNode frame) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CBORGenerator out = FACTORY.createGenerator(bytes)) {
            write(frame, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(JsonNode value, CBORGenerator out) throws IOException {
        if (value.isObject()) {
            out.writeStartObject(value.size());
            for (Map.Entry<String, JsonNode> field : value.properties()) {
                out.writeFieldName(field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value.path(0).isFloat()) {
            ByteBuffer packed = ByteBuffer.allocate(Float.BYTES * value.size()).order(ByteOrder.LITTLE_ENDIAN);
            value.forEach(number -> packed.putFloat(number.floatValue()));
            out.writeTag(FLOATS);
            out.writeBinary(packed.array());
        } else {
            Json.MAPPER.writeTree(out, value);
        }
    }
}
