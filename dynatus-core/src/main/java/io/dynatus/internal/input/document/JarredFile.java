package io.dynatus.internal.input.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * A file in a jar.
 *
 * @param context a URL whose handler can open the jar, which may be nested in another
 */
record JarredFile(String name, URL context, String url) implements Neighbours {
    Source source() {
        return new Source(name, url, () -> connect().getInputStream(), this);
    }

    private URLConnection connect() throws IOException {
        @SuppressWarnings("deprecation") // The replacement, which keeps the context's handler, needs Java 20.
        URLConnection connection = new URL(context, url).openConnection();
        connection.setUseCaches(false);
        return connection;
    }

    static String escape(String path) {
        return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    }

    @Override
    public Optional<Source> file(String relative) {
        int slash = relative.lastIndexOf('/');
        String wanted = Neighbours.name(name, relative);
        return folder(slash < 0 ? "." : relative.substring(0, slash)).stream()
                .filter(each -> each.name().equals(wanted))
                .findFirst();
    }

    @Override
    public List<Source> folder(String relative) {
        try {
            JarURLConnection connection = (JarURLConnection) connect();
            String root = url.substring(0, url.lastIndexOf("!/") + 2);
            String folder = Neighbours.name(connection.getEntryName(), relative)
                    .replaceFirst("(?<=.)/?$", "/")
                    .replace("//", "/");
            try (JarFile jar = connection.getJarFile()) {
                return jar.stream()
                        .map(JarEntry::getName)
                        .filter(entry -> entry.startsWith(folder)
                                && entry.length() > folder.length()
                                && entry.indexOf('/', folder.length()) < 0)
                        .sorted()
                        .map(entry -> new JarredFile(
                                        Neighbours.name(name, relative + "/" + entry.substring(folder.length())),
                                        context,
                                        root + escape(entry))
                                .source())
                        .toList();
            }
        } catch (IOException e) {
            throw Place.of(name).error("The jar cannot be read: " + e);
        }
    }
}
