package io.dynatus.internal.input.script;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Groups tokens into commands, and tells for each whether it is in a loop, a condition or a function. */
final class Structure {
    private static final String CONDITION = "a condition";
    private static final Map<String, String> CLOSERS = Map.of(
            "if", "fi", "case", "esac", "for", "done", "select", "done", "while", "done", "until", "done", "{", "}",
            "(", ")");

    /** Commands that are run for their effect, so that an {@code &&} after them only stops at a failure. */
    private static final Pattern ACTION = Pattern.compile(
            "(echo|printf|sleep|cd|export|set|true)( .*)?|aws(local)? (.* )?((create|update|put|set)-[a-z-]+|wait|mb|configure)( .*)?",
            Pattern.DOTALL);

    private record Block(Token start, String closer, String inside, boolean afterTest) {}

    private final List<Command> commands = new ArrayList<>();
    private final Deque<Block> blocks = new ArrayDeque<>();
    private final List<Token> words = new ArrayList<>();
    private final List<Token> redirects = new ArrayList<>();
    private final Set<String> functions;
    private final String outside;
    private boolean afterTest;
    private boolean afterFailure;
    private boolean continued;
    private boolean piped;
    private boolean functionNext;

    private Structure(String outside, Set<String> functions) {
        this.outside = outside;
        this.functions = functions;
    }

    /** Adds the names of the functions that it finds to the set. */
    static List<Command> commands(List<Token> tokens, Set<String> functions) {
        return new Structure("", functions).read(tokens);
    }

    private List<Command> read(List<Token> tokens) {
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            Token following = tokens.get(Math.min(i + 1, tokens.size() - 1));
            String text = token.text();
            if (text.equals(Lexer.HERE_DOCUMENT)) {
                commands.add(new Command(List.of(token), List.of(), "a here-document", true));
            } else if (text.equals("(") && following.text().equals(")")) {
                words.forEach(name -> functions.add(name.text()));
                words.clear();
                functionNext = true;
                i++;
            } else if (text.equals("function") && words.isEmpty()) {
                functions.add(following.text());
                functionNext = true;
                i++;
            } else if (token.isWord()) {
                word(token);
            } else if (text.contains("<") || text.contains(">")) {
                if (following.isWord()) {
                    nested(following.parts());
                    redirects.add(following);
                    i++;
                }
            } else {
                operator(token);
            }
        }
        finish(false);
        if (!blocks.isEmpty()) {
            Block open = blocks.getFirst();
            throw open.start()
                    .place()
                    .error("What starts here is never closed. Add the missing " + open.closer() + ".");
        }
        return commands;
    }

    private String inside() {
        String around = blocks.isEmpty() ? outside : blocks.getFirst().inside();
        return functionNext ? Command.FUNCTION : around.isEmpty() && afterTest ? CONDITION : around;
    }

    private void word(Token token) {
        String text = token.text();
        continued = false;
        if (words.isEmpty() && CLOSERS.containsKey(text)) {
            open(token);
            if (text.matches("for|select|case")) {
                words.add(token);
            }
        } else if (words.isEmpty() && CLOSERS.containsValue(text)) {
            close(token);
        } else if (!words.isEmpty() || !text.matches("then|else|elif|do|!|time")) {
            nested(token.parts());
            words.add(token);
        }
    }

    private void nested(List<Token.Part> parts) {
        for (Token.Part part : parts) {
            if (part instanceof Token.Output output) {
                commands.addAll(new Structure("$(...)", functions).read(output.tokens()));
            } else if (part instanceof Token.Variable variable) {
                nested(variable.fallback());
            }
        }
    }

    private void open(Token token) {
        String own = switch (token.text()) {
            case "{" -> "";
            case "(" -> "a subshell";
            case "if", "case" -> CONDITION;
            default -> "a loop";
        };
        blocks.push(new Block(
                token, CLOSERS.getOrDefault(token.text(), ""), inside().isEmpty() ? own : inside(), afterTest));
        functionNext = false;
        afterTest = false;
    }

    private void close(Token token) {
        if (!blocks.isEmpty() && blocks.getFirst().closer().equals(token.text())) {
            afterTest = blocks.pop().afterTest();
        } else if (blocks.isEmpty()
                || !token.text().equals(")")
                || !blocks.getFirst().closer().equals("esac")) {
            throw token.place().error("This " + token.text() + " closes nothing. Correct the script's syntax.");
        }
    }

    private void operator(Token token) {
        String text = token.text();
        if (text.equals("\n") && continued) {
            return;
        }
        boolean action = text.equals("&&")
                && ACTION.matcher(words.stream().map(Token::text).collect(Collectors.joining(" ")))
                        .matches();
        boolean pipe = text.equals("|") || text.equals("|&");
        finish(pipe || text.equals("&"));
        piped = pipe;
        afterFailure = text.equals("||");
        continued = pipe || text.equals("&&") || text.equals("||");
        switch (text) {
            case "(" -> open(token);
            case ")" -> close(token);
            case "&&", "||" -> afterTest |= !action;
            default -> afterTest &= pipe;
        }
    }

    private void finish(boolean beforePipe) {
        // Like set -e, this only passes a failure on.
        boolean fails = afterFailure
                && words.stream()
                        .map(Token::text)
                        .collect(Collectors.joining(" "))
                        .matches("exit( \\$\\?)?");
        if (!fails && (!words.isEmpty() || !redirects.isEmpty())) {
            commands.add(new Command(List.copyOf(words), List.copyOf(redirects), inside(), piped || beforePipe));
        }
        words.clear();
        redirects.clear();
    }
}
