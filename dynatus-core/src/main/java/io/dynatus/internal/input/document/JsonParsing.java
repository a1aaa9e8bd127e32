package io.dynatus.internal.input.document;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** JSON, with the comments and trailing commas that editors allow. */
final class JsonParsing {

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private final String file;
    private final Limits limits;

    JsonParsing(String file, Limits limits) {
        this.file = file;
        this.limits = limits;
    }

    void parse(String text, Consumer<Node> each) {
        try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), new StringReader(text))) {
            try {
                while (parser.nextToken() != null) {
                    each.accept(value(parser, 1));
                }
            } catch (JacksonException e) {
                TokenStreamLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
                String cause = e.getOriginalMessage()
                        .replaceAll("\\s*\\((start marker|for \\w+ starting) at .*|: enable `JsonReadFeature.*", "");
                throw place(at)
                        .error("Not valid JSON: " + cause + ". Correct the syntax at or just before this place.");
            }
        }
    }

    private Node value(JsonParser parser, int depth) {
        Place at = place(parser.currentTokenLocation());
        JsonToken token = parser.currentToken();
        limits.count(1, token.isStructStart() ? depth : 0, at);
        return switch (token) {
            case START_OBJECT -> {
                List<Node.Entry> entries = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String key = parser.currentName();
                    Place keyAt = place(parser.currentTokenLocation());
                    parser.nextToken();
                    entries.add(new Node.Entry(key, value(parser, depth + 1), keyAt.line(), keyAt.column()));
                }
                yield Node.map(entries, at);
            }
            case START_ARRAY -> {
                List<Node> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser, depth + 1));
                }
                yield Node.collection(Node.Kind.LIST, items, at);
            }
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Node.scalar(Node.Kind.NUMBER, parser.getString(), at);
            case VALUE_TRUE, VALUE_FALSE -> Node.scalar(Node.Kind.BOOLEAN, parser.getString(), at);
            case VALUE_NULL -> Node.of(null, at);
            default -> Node.scalar(Node.Kind.STRING, parser.getString(), at);
        };
    }

    private Place place(TokenStreamLocation location) {
        return new Place(file, Math.max(1, location.getLineNr()), Math.max(1, location.getColumnNr()));
    }
}
