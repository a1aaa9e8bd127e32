package io.dynatus.internal.data.backfill;

import io.dynatus.DynatusException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parts of a class file that tell one version of its code from another, as chapter 4 of the JVM specification lays them out. */
final class ClassFile {
    private static final int TEXT = 1;
    private static final int CLASS = 7;

    private final byte[] bytes;
    private final ByteBuffer in;
    /** Where each constant begins. */
    private final int[] constants;

    private final List<ByteBuffer> code = new ArrayList<>();
    private final List<Integer> bootstrapArguments = new ArrayList<>();

    private ClassFile(byte[] bytes) {
        this.bytes = bytes;
        this.in = ByteBuffer.wrap(bytes).position(8);
        this.constants = new int[in.getChar()];
        int index = 1;
        while (index < constants.length) {
            constants[index] = in.position();
            int tag = in.get();
            skip(
                    switch (tag) {
                        case TEXT -> in.getChar();
                        case CLASS, 8, 16, 19, 20 -> 2;
                        case 15 -> 3;
                        case 5, 6 -> 8;
                        default -> 4;
                    });
            index += tag == 5 || tag == 6 ? 2 : 1;
        }
        skip(6);
        skip(2 * in.getChar());
        for (int fieldsThenMethods = 0; fieldsThenMethods < 2; fieldsThenMethods++) {
            for (int members = in.getChar(); members > 0; members--) {
                skip(6);
                readAttributes();
            }
        }
        readAttributes();
    }

    /** The name has slashes. It is empty where classes are not files, as in a native image. */
    static Optional<ClassFile> of(String name, @Nullable ClassLoader loader) {
        try (InputStream stream = loader == null ? null : loader.getResourceAsStream(name + ".class")) {
            return stream == null ? Optional.empty() : Optional.of(new ClassFile(stream.readAllBytes()));
        } catch (IOException e) {
            throw new DynatusException("The class " + name + " could not be read: " + e.getMessage(), e);
        }
    }

    private void skip(int length) {
        in.position(in.position() + length);
    }

    private void readAttributes() {
        for (int count = in.getChar(); count > 0; count--) {
            String name = constant(in.getChar());
            int length = in.getInt();
            int end = in.position() + length;
            if (name.equals("Code")) {
                skip(4);
                int size = in.getInt();
                code.add(in.slice(in.position(), size));
            } else if (name.equals("BootstrapMethods")) {
                for (int methods = in.getChar(); methods > 0; methods--) {
                    skip(2);
                    for (int arguments = in.getChar(); arguments > 0; arguments--) {
                        bootstrapArguments.add((int) in.getChar());
                    }
                }
            }
            in.position(end);
        }
    }

    byte[] bytes() {
        return bytes;
    }

    /** Each method's instructions. */
    List<ByteBuffer> code() {
        return code;
    }

    /** The constants of lambdas and of joined strings. */
    List<Integer> bootstrapArguments() {
        return bootstrapArguments;
    }

    List<String> classesUsed() {
        return IntStream.range(1, constants.length)
                .filter(index -> constants[index] > 0 && bytes[constants[index]] == CLASS)
                .mapToObj(this::constant)
                .toList();
    }

    /** A constant with all that it refers to, as text. */
    String constant(int index) {
        int at = constants[index] + 1;
        return switch (bytes[at - 1]) {
            case TEXT -> new String(bytes, at + 2, in.getChar(at), StandardCharsets.UTF_8);
            case CLASS, 8, 16, 19, 20 -> constant(in.getChar(at));
            case 3, 4 -> Integer.toString(in.getInt(at));
            case 5, 6 -> Long.toString(in.getLong(at));
            case 15 -> constant(in.getChar(at + 1));
            case 17, 18 -> constant(in.getChar(at + 2));
            default -> constant(in.getChar(at)) + ":" + constant(in.getChar(at + 2));
        };
    }
}
