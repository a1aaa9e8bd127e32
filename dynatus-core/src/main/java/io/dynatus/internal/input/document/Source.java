package io.dynatus.internal.input.document;

import java.io.IOException;
import java.io.InputStream;

/**
 * A file to read.
 *
 * @param name how reports name it: its path within the classpath, or its path on disk
 * @param url where it really is, which tells apart files of one name in different classpath roots
 */
public record Source(String name, String url, Opener opener, Neighbours neighbours) {
    public Source(String name, String url, Opener opener) {
        this(name, url, opener, Neighbours.NONE);
    }

    /** Opens the file's bytes. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** The name without folders and extensions. */
    public String stem() {
        return name.substring(name.replace('\\', '/').lastIndexOf('/') + 1)
                .replaceFirst("(?i)(\\.(json|jsonl|ndjson|ya?ml|edn|gz))+$", "");
    }
}
