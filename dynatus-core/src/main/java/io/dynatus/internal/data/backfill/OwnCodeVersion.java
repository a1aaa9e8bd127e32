package io.dynatus.internal.data.backfill;

import io.dynatus.internal.input.document.Digests;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;

/**
 * Tells whether a class itself was edited. Only the instructions of its methods count, and those of the classes nested in
 * it: not its annotations, comments or line numbers, and not the other classes that it uses.
 */
public final class OwnCodeVersion {
    /** The bytes of operands that each instruction has, as chapter 6 of the JVM specification lists them, by opcode. */
    private static final String OPERANDS =
            "0".repeat(16) + "12122" + "1".repeat(5) + "0".repeat(28) + "1".repeat(5) + "0".repeat(73) + "2"
                    + "0".repeat(20) + "2".repeat(16) + "1" + "0".repeat(8) + "2".repeat(7) + "44212002200032244";

    private static final int LDC = 18;
    private static final int IINC = 132;
    private static final int TABLE_SWITCH = 170;
    private static final int LOOKUP_SWITCH = 171;
    private static final int WIDE = 196;
    private static final Set<Integer> NAME_A_CONSTANT =
            Set.of(19, 20, 178, 179, 180, 181, 182, 183, 184, 185, 186, 187, 189, 192, 193, 197);

    private static final ClassValue<String> KNOWN = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return digest(type);
        }
    };

    private final ClassFile file;
    private final StringBuilder text = new StringBuilder();

    private OwnCodeVersion(ClassFile file) {
        this.file = file;
    }

    public static String of(Class<?> type) {
        return KNOWN.get(type);
    }

    private static String digest(Class<?> type) {
        StringBuilder all = new StringBuilder();
        Arrays.stream(type.getNestHost().getNestMembers())
                .filter(member -> member.equals(type) || member.getName().startsWith(type.getName() + "$"))
                .sorted(Comparator.comparing(Class::getName))
                .forEach(member -> all.append(ClassFile.of(member.getName().replace('.', '/'), member.getClassLoader())
                        .map(file -> new OwnCodeVersion(file).code())
                        .orElse(member.getName())));
        return Digests.text(all.toString(), 16);
    }

    private String code() {
        file.code().forEach(this::method);
        file.bootstrapArguments()
                .forEach(index -> text.append(file.constant(index)).append(';'));
        return text.toString();
    }

    /** The numbers of constants depend on what else is in the class, so each is replaced by its content. */
    private void method(ByteBuffer code) {
        while (code.hasRemaining()) {
            int opcode = Byte.toUnsignedInt(code.get());
            int length = operands(opcode, code);
            int end = code.position() + length;
            text.append(' ').append(opcode);
            if (opcode == LDC) {
                text.append(file.constant(Byte.toUnsignedInt(code.get())));
            } else if (NAME_A_CONSTANT.contains(opcode)) {
                text.append(file.constant(code.getChar()));
            }
            while (code.position() < end) {
                text.append(',').append(code.get());
            }
        }
    }

    private static int operands(int opcode, ByteBuffer code) {
        int padding = -code.position() & 3;
        int aligned = code.position() + padding;
        return switch (opcode) {
            case TABLE_SWITCH -> padding + 12 + 4 * (code.getInt(aligned + 8) - code.getInt(aligned + 4) + 1);
            case LOOKUP_SWITCH -> padding + 8 + 8 * code.getInt(aligned + 4);
            case WIDE -> Byte.toUnsignedInt(code.get(code.position())) == IINC ? 5 : 3;
            default -> OPERANDS.charAt(opcode) - '0';
        };
    }
}
