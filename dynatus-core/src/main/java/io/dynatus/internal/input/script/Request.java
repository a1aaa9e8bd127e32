package io.dynatus.internal.input.script;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns a command's options into the request that it sends. */
final class Request {
    static final String CREATE = "create-table";
    static final String TIME_TO_LIVE = "update-time-to-live";
    static final String BACKUPS = "update-continuous-backups";

    private static final String INPUT = "--cli-input-json";
    private static final String PROTECT = "--deletion-protection-enabled";
    private static final String UNPROTECT = "--no-deletion-protection-enabled";
    private static final List<String> LISTS = List.of(
            "--attribute-definitions",
            "--key-schema",
            "--local-secondary-indexes",
            "--global-secondary-indexes",
            "--tags");
    private static final List<String> TEXTS =
            List.of("--table-name", "--billing-mode", "--table-class", "--resource-policy");
    private static final List<String> STRUCTURES = List.of(
            "--provisioned-throughput",
            "--stream-specification",
            "--sse-specification",
            "--warm-throughput",
            "--on-demand-throughput");

    private final ScriptFiles files;

    Request(ScriptFiles files) {
        this.files = files;
    }

    private static List<String> optionsOf(String verb) {
        List<String> known = new ArrayList<>(List.of(INPUT));
        switch (verb) {
            case TIME_TO_LIVE -> known.addAll(List.of("--table-name", "--time-to-live-specification"));
            case BACKUPS -> known.addAll(List.of("--table-name", "--point-in-time-recovery-specification"));
            default ->
                List.of(LISTS, TEXTS, STRUCTURES, List.of(PROTECT, UNPROTECT)).forEach(known::addAll);
        }
        return known;
    }

    /** As on the command line, the last of a repeated option counts, and an option replaces what the input has. */
    Node of(AwsCall call, Place place) {
        Node input = Node.map(List.of(), place);
        Map<String, Node> members = new LinkedHashMap<>();
        Deque<Argument> rest = new ArrayDeque<>(call.options());
        while (!rest.isEmpty()) {
            Argument given = rest.pop();
            String[] halves = given.certain().split("=", 2);
            String option = option(halves[0], optionsOf(call.verb()), given.place());
            List<Argument> values = new ArrayList<>();
            if (halves.length == 2) {
                values.add(new Argument(halves[1], "", given.place()));
            }
            while (halves.length == 1
                    && !rest.isEmpty()
                    && !rest.getFirst().certain().startsWith("--")) {
                values.add(rest.pop());
            }
            boolean flag = option.equals(PROTECT) || option.equals(UNPROTECT);
            if (flag ? !values.isEmpty() : values.isEmpty() || (values.size() > 1 && !LISTS.contains(option))) {
                throw given.place()
                        .error(option + " has " + values.size() + " values. Give it "
                                + (flag ? "none." : "one, in quotes if it holds spaces."));
            }
            if (flag) {
                members.put(member(PROTECT), Node.of(option.equals(PROTECT), given.place()));
            } else if (option.equals(INPUT)) {
                input = files.json(values.get(0));
            } else {
                members.put(member(option), value(option, values));
            }
        }
        if (!input.isMap()) {
            throw input.error(INPUT + " must be a JSON object.");
        }
        for (Map.Entry<String, Node> member : members.entrySet()) {
            input = input.with(member.getKey(), member.getValue());
        }
        return input;
    }

    private static String option(String given, List<String> known, Place at) {
        List<String> matches =
                known.stream().filter(each -> each.startsWith(given)).toList();
        if (matches.size() != 1) {
            throw at.error("Dynatus does not read the option \"" + given + "\" here. " + Spelling.advice(given, known));
        }
        return matches.get(0);
    }

    private static String member(String option) {
        return Pattern.compile("-+(sse|.)")
                .matcher(option)
                .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
    }

    private Node value(String option, List<Argument> values) {
        Argument first = values.get(0);
        if (TEXTS.contains(option)) {
            return Node.of(files.text(first), first.place());
        }
        if (values.size() > 1) {
            return Node.of(values.stream().map(this::structure).toList(), first.place());
        }
        Node only = structure(first);
        return LISTS.contains(option) && !only.isList() ? Node.of(List.of(only), first.place()) : only;
    }

    private Node structure(Argument value) {
        String text = files.text(value).strip();
        return text.startsWith("{") || text.startsWith("[") ? files.json(value) : Shorthand.parse(text, value.place());
    }
}
