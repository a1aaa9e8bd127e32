package io.dynatus.internal.input.terraform;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;

/** Seeded expressions. In a form, a capital letter stands for a value of that sort, and A for one of any sort. */
final class Samples {
    private static final Pattern HOLE = Pattern.compile("\\b[TNBLMRFA]\\b");

    private static final Map<String, List<String>> VALUES = Map.of(
            "T", list("""
                    "" ; "a" ; "b" ; "-" ; "shop-orders" ; "my dev_stage 1a" ; " a\\n" ; "1" ; "true" ; "007" ; "<a&b>"
                    "e\\u0301\\u00df" ; "A,b,,c" ; var.text ; var.no_text ; var.flags.shared"""),
            "N", list("0 ; 1 ; 2 ; 3 ; -1 ; -7 ; 10 ; 0.5 ; 0.1 ; 1e3 ; 12345678 ; \"2\" ; var.count_of"),
            "B", list("true ; false ; true ; false ; \"false\" ; var.flag"),
            "L", list("""
                    [] ; ["a"] ; ["b", "a", "b"] ; [10, 9] ; [1, "a"] ; [true, false] ; ["", null] ; [[1], [], ["a"]]
                    [{a = 1}, {a = "x"}] ; var.empty_list ; var.empty_set ; var.no_list ; var.texts ; var.numbers
                    var.names ; var.sizes ; var.mixed ; var.rows ; var.pair ; var.indexes ; var.objects"""),
            "M", list("""
                    {} ; {a = 1} ; {b = "x", a = true} ; {a = null} ; {a = {b = 1}} ; var.empty_map ; var.tags
                    var.flags ; var.anything"""),
            "R", list("""
                    [a-z]+ ; (\\\\w+)-(\\\\w+) ; ^a ; a$ ; .* ; (a)|(b) ; [^a-z0-9] ; \\\\d{1,2} ; (?i)a ; [[:alpha:]]
                    a(?=b) ; \\\\s ; s.*?r"""),
            "F",
                    list(
                            "\"%s\" ; \"%d\" ; \"%03d\" ; \"%-4s|\" ; \"%5v\" ; \"%v%%\" ; \"%q\" ; \"%t\" ; \"%[1]s%[1]s\" ; \"%.1f\""));

    private static final List<String> FORMS = list("""
            A ; (A) ; !B ; -(N) ; B && B ; B || B ; A == A ; L == L ; L == [] ; M != {} ; T != T ; N < N ; N <= N ; N > N
            N >= N ; N + N ; N - N ; N * N ; N / N ; N % N ; N + N * N ; B ? N : T ; B ? N : N ; B ? L : L ; B ? L : []
            B ? M : M ; B ? A : null ; [A, A] ; {a = A, (T) = N} ; (L)[N] ; (M)[T] ; (M).a ; (A)[*] ; (L)[*].a
            (L).*.a[0] ; (L)[*].a[0] ; [for k, v in L : [k, v]] ; {for k, v in M : k => v if B} ; {for v in L : v => 1}
            {for v in L : "k" => v...} ; "${A}" ; "a${A}" ; "%{ if B }${N}%{ endif }"
            "%{ for v in L ~} ${v},%{ endfor }" ; try((L)[N], A) ; can((M).a) ; abs(N) ; ceil(N) ; floor(N) ; min(N, N)
            max(L...) ; max(N, N) ; sum(L) ; tonumber(T) ; tobool(T) ; tostring(A) ; sensitive(A)
            nonsensitive(sensitive(A)) ; lower(T) ; upper(T) ; title(T) ; trimspace(T) ; trim(T, T) ; chomp(T)
            trimprefix(T, T) ; trimsuffix(T, T) ; startswith(T, T) ; endswith(T, T) ; strcontains(T, T) ; substr(T, N, N)
            split(T, T) ; join(T, L) ; format(F, T) ; format(F, N) ; formatlist(F, L) ; formatlist("%s.%s", L, T)
            replace(T, T, T) ; replace(T, "/R/", "$1_$2") ; replace(T, "/R/", "<$${1}$0$$ $>") ; regex("R", T)
            regexall("R", T) ; sha256(T) ; jsonencode(A) ; jsondecode(jsonencode(A)) ; yamldecode(jsonencode(A))
            file("data.json") ; tolist(L) ; toset(L) ; tomap(M) ; length(A) ; keys(M) ; values(M) ; lookup(M, "a", A)
            lookup(M, T) ; merge(M, M) ; concat(L, L) ; flatten([L, L]) ; distinct(L) ; compact(L) ; contains(L, A)
            index(L, "a") ; element(L, N) ; slice(L, 0, N) ; sort(L) ; reverse(L) ; range(N) ; range(N, N, N)
            zipmap(["a", "b"], L) ; zipmap(L, L) ; one(L) ; coalesce(T, A) ; coalesce(N, T) ; coalescelist(L, L)
            alltrue([B, B]) ; alltrue(L) ; anytrue([B, B]) ; anytrue(L) ; setunion(L, L) ; setintersection(L, L)
            (B ? N : T) == 1 ; lookup(M, "z", 1) == 1 ; [for k, v in (B ? L : L) : k] ; jsonencode(coalesce(A, N))
            setsubtract(L, L) ; setproduct(L, L)""");

    private Samples() {}

    private static List<String> list(String text) {
        return Pattern.compile(" ; |\n").splitAsStream(text).toList();
    }

    /** One argument in eight is of any sort. */
    static List<String> generate(long seed, int eachForm) {
        Random random = new Random(seed);
        List<String> all = new ArrayList<>(list("""
                replace("shop-orders", "/(\\\\w+)-(\\\\w+)/", "$1_$2") ; var.empty_list == [] ; var.flags.shared == true
                path.cwd == "." ; path.root"""));
        for (String form : FORMS) {
            for (int i = 0; i < eachForm; i++) {
                all.add(HOLE.matcher(form)
                        .replaceAll(hole -> value(hole.group(), random)
                                .replace("\\", "\\\\")
                                .replace("$", "\\$")));
            }
        }
        return all.stream().distinct().toList();
    }

    private static String value(String sort, Random random) {
        boolean any = sort.equals("A") || (!sort.equals("R") && random.nextInt(8) == 0);
        if (any && random.nextInt(12) == 0) {
            return "null";
        }
        List<String> values =
                VALUES.getOrDefault(any ? String.valueOf("TNBLM".charAt(random.nextInt(5))) : sort, List.of());
        return values.get(random.nextInt(values.size()));
    }
}
