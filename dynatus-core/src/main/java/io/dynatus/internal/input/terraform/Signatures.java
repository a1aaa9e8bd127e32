package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The arguments for which each function has been compared with Terraform. With any others its result is unknown.
 *
 * <p>A signature is a pattern with a letter for each argument: {@code t} for plain ASCII text or a boolean, {@code u}
 * for other text, {@code n} number, {@code l} list, {@code s} set, {@code m} map, {@code 0} null, {@code ?} unknown.
 */
final class Signatures {
    private static final Pattern PLAIN = Pattern.compile("[ -~\\t\\n]*+");
    private static final Map<String, Pattern> ALL = new HashMap<>();

    static {
        add(".*", "[] {} \"\" coalesce");
        add(".", "() [*] ! -x abs ceil floor tobool tonumber tostring sensitive nonsensitive jsonencode");
        add(".", "tolist toset tomap keys values flatten distinct compact sort reverse one sum alltrue anytrue");
        add(".", "sha256 file jsondecode yamldecode");
        add("..", "&& || == != < <= > >= + - * / % contains startswith endswith strcontains trimprefix trimsuffix");
        add("[tlsm]", "length");
        add("[tn]", "lower upper title trimspace chomp");
        add("[tn]{2}", "trim regex regexall");
        add("[tn][tnu]", "split");
        add("[tn]{3}", "substr replace");
        add(".+", "min max");
        add("..+", "join");
        add("[tn]+", "format");
        add("[tn][tnl]*", "formatlist");
        add("m..?", "lookup");
        add("[m0]*m[m0]*", "merge");
        add("l+", "concat coalescelist");
        add("l.", "index element");
        add("l..", "slice");
        add(".{1,3}", "range");
        add("[ls]l", "zipmap");
        add("[ls]+", "setunion setintersection");
        add("[ls]{2}", "setsubtract");
        add("l{2,}|s{2,}", "setproduct");
    }

    private Signatures() {}

    private static void add(String signature, String functions) {
        Pattern.compile(" ").splitAsStream(functions).forEach(name -> ALL.put(name, Pattern.compile(signature)));
    }

    static boolean cover(Arguments call) {
        Pattern signature = ALL.get(call.function());
        return signature != null
                && signature
                        .matcher(call.all().stream().map(Signatures::letter).collect(Collectors.joining()))
                        .matches();
    }

    private static String letter(Node value) {
        return switch (value.kind()) {
            case STRING, BOOLEAN ->
                Terms.isLoose(value) ? "n" : PLAIN.matcher(value.text()).matches() ? "t" : "u";
            case NUMBER -> "n";
            case LIST -> "l";
            case SET -> "s";
            case MAP -> "m";
            case NULL -> "0";
            default -> "?";
        };
    }
}
