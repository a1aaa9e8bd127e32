package io.dynatus.internal.input.document;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.util.regex.Pattern;

/** Tells Windows-1252 from other code pages, which nothing in a file states. A doubt counts against it. */
final class WesternText {
    private static final String HIGH = "[\\x80-\\xff]";

    /** What Western text does not hold, over bytes read as Latin-1. */
    private static final Pattern FOREIGN = Pattern.compile(String.join(
            "|",
            // A UTF-8 character, as in a file of mixed encodings.
            "[\\xc2-\\xdd][\\x80-\\xbf]|[\\xe0-\\xf4][\\x80-\\xbf]{2}",
            // Bytes that are unassigned, or all but unused.
            "[\\x81\\x83\\x88\\x8d\\x8f\\x90\\x98\\x9d]",
            // A word in another script.
            "[\\xa1-\\xff]{4}|(?<![A-Za-z\\x80-\\xff])[\\xc0-\\xff]{2,3}(?![A-Za-z\\x80-\\xff])",
            // A rare sign beside another high byte.
            "[\\x82\\x86\\x87\\x89\\xa4-\\xa6\\xa8\\xac\\xaf\\xb6\\xb8]" + HIGH,
            HIGH + "[\\x82\\x86\\x87\\x89\\xa4-\\xa6\\xa8\\xac\\xaf\\xb6\\xb8]",
            // A sign inside a word, where another code page has a letter.
            "[a-z][\\x82\\x84\\x86\\x87\\x89\\xa1-\\xa8\\xb3\\xb6\\xb9\\xbc-\\xbf][a-z]"));

    private static final Pattern JAPANESE_WORD = Pattern.compile("[\\u3000-\\u30ff\\u4e00-\\u9fff]{2}");
    private static final Pattern SHIFT_JIS_LEAD = Pattern.compile("[\\x82-\\x91\\x93-\\x9f]");

    private WesternText() {}

    static boolean isLikely(byte[] bytes) {
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        return !FOREIGN.matcher(raw).find() && !(SHIFT_JIS_LEAD.matcher(raw).find() && isJapanese(bytes));
    }

    /** Half of Shift JIS's bytes may be ASCII letters, so only decoding it tells. */
    private static boolean isJapanese(byte[] bytes) {
        try {
            return JAPANESE_WORD
                    .matcher(Charset.forName("Shift_JIS").newDecoder().decode(ByteBuffer.wrap(bytes)))
                    .find();
        } catch (CharacterCodingException | UnsupportedCharsetException e) {
            return false;
        }
    }
}
