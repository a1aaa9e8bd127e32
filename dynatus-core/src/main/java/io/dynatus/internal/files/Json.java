package io.dynatus.internal.files;

import java.io.StringWriter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** Writes maps, lists, scalars and nodes as compact JSON. */
public final class Json {

    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    public static String write(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(ObjectWriteContext.empty(), text)) {
            write(Node.of(value, Place.of("")), out);
        }
        return text.toString();
    }

    private static void write(Node node, JsonGenerator out) {
        switch (node.kind()) {
            case MAP -> {
                out.writeStartObject();
                for (Node.Entry entry : node.distinctEntries()) {
                    out.writeName(entry.key());
                    write(entry.value(), out);
                }
                out.writeEndObject();
            }
            case LIST, SET -> {
                out.writeStartArray();
                node.items().forEach(item -> write(item, out));
                out.writeEndArray();
            }
            case NUMBER, BOOLEAN -> out.writeRawValue(node.text());
            case NULL -> out.writeNull();
            default -> out.writeString(node.text());
        }
    }
}
