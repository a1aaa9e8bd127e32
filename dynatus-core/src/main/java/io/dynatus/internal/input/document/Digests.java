package io.dynatus.internal.input.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Short fingerprints of texts. The history stores them, so the method must never change. */
public final class Digests {
    private Digests() {}

    /** The first hexadecimal digits of the text's SHA-256. */
    public static String text(String text, int digits) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(UTF_8))).substring(0, digits);
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
