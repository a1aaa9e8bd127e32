package io.dynatus.cli.internal.output;

import io.dynatus.SyncReport;
import io.dynatus.internal.run.frontend.PlanText;
import java.io.StringWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;

/**
 * What a command has found, in each format.
 *
 * @param lines for a terminal
 * @param totals a plan's last line, which comes after any further parts
 */
public record CommandResult(
        List<String> lines, Map<String, Object> json, List<String> markdown, Optional<String> totals) {
    private static final JsonFactory JSON =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    public static CommandResult of(SyncReport report) {
        Optional<String> totals = PlanText.totals(report);
        List<String> lines = report.toText().lines().toList();
        return new CommandResult(
                totals.isPresent() ? lines.subList(0, lines.size() - 1) : lines,
                report.toMap(),
                Markdown.of(report),
                totals);
    }

    public static CommandResult of(List<String> lines, Map<String, Object> json) {
        return new CommandResult(
                lines,
                json,
                lines.stream().map(line -> "- " + Markdown.code(line)).toList(),
                Optional.empty());
    }

    /** With a further part, which in JSON is a member of this name. */
    public CommandResult and(String name, Object value, List<String> more) {
        Map<String, Object> all = new LinkedHashMap<>(json);
        all.put(name, value);
        List<String> section = more.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(
                                        "",
                                        "**" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "**",
                                        ""),
                                more.stream().map(line -> "- " + Markdown.code(line)))
                        .toList();
        return new CommandResult(
                Stream.concat(lines.stream(), more.stream()).toList(),
                all,
                Stream.concat(markdown.stream(), section.stream()).toList(),
                totals);
    }

    public String as(OutputFormat format, boolean coloured) {
        return switch (format) {
            case TEXT ->
                Stream.concat(lines.stream(), totals.stream())
                        .map(Terminal::escapeControlCharacters)
                        .map(line -> coloured ? coloured(line) : line)
                        .collect(Collectors.joining("\n"));
            case MARKDOWN ->
                String.join("\n", markdown) + totals.map(line -> "\n\n" + line).orElse("");
            case JSON -> {
                StringWriter text = new StringWriter();
                try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
                    write(json, out);
                }
                yield text.toString();
            }
        };
    }

    private static String coloured(String line) {
        String colour = line.startsWith("  - ") || line.contains(" [DESTRUCTIVE]") || line.contains(" [blocked]")
                ? "31"
                : line.startsWith("  + ") ? "32" : line.matches(" *[~!] .*") ? "33" : "";
        return colour.isEmpty() ? line : "\u001b[" + colour + "m" + line + "\u001b[0m";
    }

    private static void write(Object value, JsonGenerator out) {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            map.forEach((name, member) -> write(member, out.writeName(name.toString())));
            out.writeEndObject();
        } else if (value instanceof Collection<?> list) {
            out.writeStartArray();
            list.forEach(member -> write(member, out));
            out.writeEndArray();
        } else if (value instanceof Number || value instanceof Boolean) {
            out.writeRawValue(value.toString());
        } else {
            out.writeString(value.toString());
        }
    }
}
