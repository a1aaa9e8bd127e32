package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * Builds a text from other attributes, if the item has them all.
 *
 * @param texts what comes before each source, and after the last
 */
record ComposeStep(String target, String template, List<String> texts, List<String> sources) implements Step {
    private static final Pattern PART = Pattern.compile("\\{\\{|}}|\\{([^{}]+)}|[^{}]+");

    static Step read(Node.Entry entry) {
        Node template = entry.value();
        if (template.kind() != Node.Kind.STRING) {
            throw template.error("compose takes a text such as \"USER#{id}\". Put it in quotes.");
        }
        List<String> texts = new ArrayList<>();
        List<String> sources = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        Matcher part = PART.matcher(template.text());
        for (int at = 0; at < template.text().length(); at = part.end()) {
            if (!part.region(at, template.text().length()).lookingAt()) {
                throw template.error(
                        "A brace has no partner, or no name in it. Write {name} for an attribute, and {{ or }} for a brace itself.");
            }
            if (part.group(1) == null) {
                text.append(part.group().replace("{{", "{").replace("}}", "}"));
            } else if (!part.group(1).equals(part.group(1).strip())) {
                throw template.error("The name in " + part.group() + " starts or ends with a space. Remove the space.");
            } else {
                texts.add(text.toString());
                text.setLength(0);
                sources.add(part.group(1));
            }
        }
        if (sources.isEmpty()) {
            throw template.error("The text names no attribute. Write one as {name}, or use set for a fixed text.");
        }
        texts.add(text.toString());
        return new ComposeStep(entry.key(), template.text(), texts, sources);
    }

    @Override
    public void apply(Item item) {
        if (sources.stream().allMatch(source -> item.get(source).isPresent())) {
            StringBuilder text = new StringBuilder(texts.get(0));
            for (int i = 0; i < sources.size(); i++) {
                String source = sources.get(i);
                text.append(Conversions.text(source, item.get(source).orElseThrow()))
                        .append(texts.get(i + 1));
            }
            item.put(target, AttributeValue.fromS(text.toString()));
        }
    }

    @Override
    public Optional<String> type(Map<String, String> known) {
        return Optional.of("S");
    }

    @Override
    public String describe() {
        return "compose " + Names.show(target) + " as " + Json.write(template);
    }

    @Override
    public Object argument() {
        return template;
    }
}
