package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Digests;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Terraform's functions on texts. */
final class TextFunctions {
    private static final Pattern VERB = Pattern.compile("%(-?)(0?)(\\d{0,3})(?:\\[(\\d{1,3})])?(.?)");
    private static final Pattern REFERENCE = Pattern.compile("\\$(?:(\\$)|(\\w++)|\\{(\\w++)})");

    /** What Java and Go read alike: no flags, no looking around, no named or repeated groups, no nested classes. */
    private static final Pattern COMMON_REGEX = Pattern.compile("(?:(?:[^\\\\\\[\\](){}*+?|^$]|\\\\[dDwWsS\\p{Punct}]"
            + "|\\[\\^?+(?:[^\\\\\\[\\]&]|\\\\[dws\\p{Punct}])++])(?:(?:[*+?]|\\{\\d{1,2}(?:,\\d{0,2})?})\\??)?"
            + "|\\((?:\\?:)?|\\)\\??|[|^$])*+");

    private static final Pattern WORD_START = Pattern.compile("(?<![\\p{L}\\p{N}_])\\p{L}");

    static final Map<String, Arguments.Function> ALL = Map.ofEntries(
            Map.entry(Expression.Call.TEMPLATE, a -> a.joined(a.all().stream().map(Terms::text), "")),
            Map.entry("tostring", a -> a.get(0).isNull() ? null : a.text(0)),
            Map.entry("lower", a -> a.text(0).toLowerCase(Locale.ROOT)),
            Map.entry("upper", a -> a.text(0).toUpperCase(Locale.ROOT)),
            Map.entry(
                    "title",
                    a -> WORD_START
                            .matcher(a.text(0))
                            .replaceAll(letter -> letter.group().toUpperCase(Locale.ROOT))),
            Map.entry("trimspace", a -> a.text(0).strip()),
            Map.entry("trim", a -> trim(a.text(0), a.text(1))),
            Map.entry("chomp", a -> a.text(0).replaceFirst("(?<![\\r\\n])[\\r\\n]++\\z", "")),
            Map.entry(
                    "trimprefix",
                    a -> a.text(0)
                            .substring(
                                    a.text(0).startsWith(a.text(1)) ? a.text(1).length() : 0)),
            Map.entry(
                    "trimsuffix",
                    a -> a.text(0)
                            .substring(
                                    0,
                                    a.text(0).length()
                                            - (a.text(0).endsWith(a.text(1))
                                                    ? a.text(1).length()
                                                    : 0))),
            Map.entry("startswith", a -> a.text(0).startsWith(a.text(1))),
            Map.entry("endswith", a -> a.text(0).endsWith(a.text(1))),
            Map.entry("strcontains", a -> a.text(0).contains(a.text(1))),
            Map.entry("substr", TextFunctions::substring),
            Map.entry(
                    "split",
                    a -> a.text(0).isEmpty()
                            ? a.text(1)
                                    .codePoints()
                                    .mapToObj(Character::toString)
                                    .toList()
                            : List.of(a.text(1).split(Pattern.quote(a.text(0)), -1))),
            Map.entry(
                    "join",
                    a -> a.joined(
                            a.all().stream()
                                    .skip(1)
                                    .flatMap(list -> Terms.ordered(list).stream())
                                    .map(Terms::text),
                            a.text(0))),
            Map.entry("format", a -> format(a, a.all())),
            Map.entry("formatlist", TextFunctions::formatEach),
            Map.entry("replace", TextFunctions::replace),
            Map.entry("regexall", TextFunctions::matches),
            Map.entry("regex", a -> matches(a).stream().findFirst().orElseThrow(() -> a.fault("finds no match"))),
            Map.entry("sha256", a -> Digests.text(a.text(0), 64)),
            Map.entry("jsonencode", a -> json(Terms.whollyKnown(a.get(0)))));

    private TextFunctions() {}

    /** As Go writes it: keys in order, and the characters of HTML escaped. */
    private static String json(Node value) {
        if (value.isMap()) {
            return Terms.members(value).entrySet().stream()
                    .map(member -> json(Node.of(member.getKey(), value.place())) + ":" + json(member.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value.isList()) {
            return Terms.ordered(value).stream().map(TextFunctions::json).collect(Collectors.joining(",", "[", "]"));
        }
        if (!value.text().matches("[ -~\\t\\n]*+")) {
            throw Terms.doubt(value.place(), "JSON of a text that is not plain ASCII");
        }
        return Json.write(Terms.typed(value))
                .replace("<", "\\u003c")
                .replace(">", "\\u003e")
                .replace("&", "\\u0026");
    }

    private static String trim(String text, String characters) {
        int from = 0;
        int to = text.length();
        while (from < to && characters.indexOf(text.charAt(from)) >= 0) {
            from++;
        }
        while (from < to && characters.indexOf(text.charAt(to - 1)) >= 0) {
            to--;
        }
        return text.substring(from, to);
    }

    private static String substring(Arguments a) {
        if (a.whole(1) < 0 && a.whole(2) == 0) {
            throw a.unsupported("substr() of no length from the end");
        }
        int[] all = a.text(0).codePoints().toArray();
        int from = Math.max(0, Math.min(all.length, a.whole(1) < 0 ? all.length + a.whole(1) : a.whole(1)));
        return new String(all, from, a.whole(2) < 0 ? all.length - from : Math.min(a.whole(2), all.length - from));
    }

    private static String format(Arguments a, List<Node> values) {
        String format = a.text(0);
        List<String> parts = new ArrayList<>();
        int done = 0;
        int next = 1;
        int used = 1;
        for (Matcher verb = VERB.matcher(format); verb.find(); done = verb.end()) {
            parts.add(format.substring(done, verb.start()));
            next = verb.group(4) == null ? next : Integer.parseInt(verb.group(4));
            if (!verb.group().matches("%%|%(-?[1-9]\\d*)?(\\[[1-9]\\d*])?[sdv]|%0[1-9]\\d*d|%[qt]")) {
                throw a.unsupported("the format " + verb.group());
            }
            if (verb.group().equals("%%")) {
                parts.add("%");
                continue;
            }
            if (next >= values.size()) {
                throw a.fault("lacks an argument");
            }
            Node value = values.get(next++);
            used = Math.max(used, next);
            String text = formatted(a, verb.group(5), value);
            if (!verb.group(2).isEmpty() && text.startsWith("-")) {
                throw a.unsupported("zeros before a negative number");
            }
            String padding = (verb.group(2).isEmpty() ? " " : "0")
                    .repeat(Math.max(0, Integer.parseInt("0" + verb.group(3)) - text.length()));
            parts.add(verb.group(1).isEmpty() ? padding + text : text + padding);
        }
        if (used < values.size()) {
            throw a.fault("has too many arguments");
        }
        parts.add(format.substring(done));
        return a.joined(parts.stream(), "");
    }

    private static String formatted(Arguments a, String verb, Node value) {
        boolean number =
                verb.equals("d") || (verb.equals("v") && (value.kind() == Node.Kind.NUMBER || Terms.isLoose(value)));
        String digits = verb.equals("d") ? "0|-?[1-9]\\d{0,17}" : "0|-?[1-9]\\d{0,5}";
        if (!Terms.known(value).isScalar() || !value.text().matches(number ? digits : "[ -~]*+")) {
            throw a.unsupported("%" + verb + " of such a value");
        }
        return switch (verb) {
            case "t" -> String.valueOf(Terms.truth(value));
            case "q" -> json(Node.of(value.text(), value.place()));
            default -> value.text();
        };
    }

    private static List<String> formatEach(Arguments a) {
        List<Integer> lengths = a.all().stream()
                .map(Terms::known)
                .filter(Node::isList)
                .map(list -> list.items().size())
                .distinct()
                .toList();
        if (lengths.size() > 1) {
            throw a.fault("has lists of different lengths");
        }
        int length = lengths.isEmpty() ? 1 : lengths.get(0);
        return IntStream.range(0, length)
                .mapToObj(i -> format(
                        a,
                        a.all().stream()
                                .map(value -> value.isList() ? value.items().get(i) : value)
                                .toList()))
                .toList();
    }

    private static String replace(Arguments a) {
        String wanted = a.text(1);
        boolean regex = wanted.length() > 1 && wanted.startsWith("/") && wanted.endsWith("/");
        String replacement = a.text(2);
        a.spend((long) a.text(0).length() * replacement.length() / 10);
        if (!regex) {
            return a.text(0).replace(wanted, replacement);
        }
        return matching(
                a,
                wanted.substring(1, wanted.length() - 1),
                a.text(0),
                matcher -> matcher.replaceAll(
                        match -> Matcher.quoteReplacement(expanded(replacement, nonEmpty(a, match)))));
    }

    /** In Go a reference takes all the letters, digits and underscores that follow, and is empty if no group has that name. */
    private static String expanded(String replacement, MatchResult match) {
        return REFERENCE.matcher(replacement).replaceAll(reference -> {
            String name = Objects.toString(reference.group(2), Objects.toString(reference.group(3), ""));
            boolean exists = name.matches("0|[1-9]\\d{0,5}") && Integer.parseInt(name) <= match.groupCount();
            return Matcher.quoteReplacement(
                    name.isEmpty() ? "$" : exists ? Objects.toString(match.group(Integer.parseInt(name)), "") : "");
        });
    }

    /** Go and Java go on differently after an empty match. */
    private static MatchResult nonEmpty(Arguments a, MatchResult match) {
        if (match.start() == match.end()) {
            throw a.unsupported("a regular expression that matches an empty text");
        }
        return match;
    }

    private static List<Object> matches(Arguments a) {
        return matching(a, a.text(0), a.text(1), matcher -> {
            List<Object> found = new ArrayList<>();
            while (matcher.find()) {
                nonEmpty(a, matcher);
                found.add(
                        matcher.groupCount() == 0
                                ? matcher.group()
                                : IntStream.rangeClosed(1, matcher.groupCount())
                                        .mapToObj(matcher::group)
                                        .toList());
            }
            return found;
        });
    }

    /** Java's patterns can take for ever where Terraform's cannot, so each character that is read counts as a step. */
    private static <T> T matching(Arguments a, String regex, String text, Function<Matcher, T> use) {
        if (regex.length() > 500 || !COMMON_REGEX.matcher(regex).matches() || !text.matches("[ -~]*+")) {
            throw a.unsupported("this regular expression on this text");
        }
        try {
            return use.apply(Pattern.compile(regex).matcher(new Metered(text, a)));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | StackOverflowError e) {
            throw a.unsupported("this regular expression");
        }
    }

    private record Metered(String text, Arguments payer) implements CharSequence {
        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            payer.spend(1);
            return text.charAt(index);
        }

        @Override
        public CharSequence subSequence(int from, int to) {
            return text.substring(from, to);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
