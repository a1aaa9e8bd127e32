package io.dynatus.internal.input.document;

import java.io.StringWriter;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;

/** Writes maps, lists, scalars and nodes as JSON. */
public final class Json {

    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    public static String write(Object value) {
        return write(value, ObjectWriteContext.empty());
    }

    /** For a file that people read. */
    public static String indented(Object value) {
        DefaultIndenter lines = new DefaultIndenter("  ", "\n");
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(lines)
                .withArrayIndenter(lines);
        return write(value, new ObjectWriteContext.Base() {
                    @Override
                    public PrettyPrinter getPrettyPrinter() {
                        return printer;
                    }
                })
                + "\n";
    }

    private static String write(Object value, ObjectWriteContext context) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(context, text)) {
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
