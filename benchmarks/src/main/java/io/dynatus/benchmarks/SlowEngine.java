package io.dynatus.benchmarks;

import io.dynatus.embedded.EmbeddedDynamo;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** A fresh engine, and a proxy in front of it that adds delays and watches the calls. */
final class SlowEngine implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final EmbeddedDynamo engine = EmbeddedDynamo.start();
    final URI endpoint;
    private final Child proxy;

    /** From the first request to the last reply. */
    record Seen(double millis, int requests, int writes) {}

    SlowEngine(int delayMillis, int createMillis) {
        proxy = Child.start(
                "node", "src/main/js/proxy.js", "" + engine.endpoint().getPort(), "" + delayMillis, "" + createMillis);
        endpoint = URI.create("http://127.0.0.1:" + proxy.line());
    }

    Seen watch(Child child, String request) {
        get(endpoint.resolve("/take"));
        child.ask(request);
        String[] figures = get(endpoint.resolve("/take")).body().split(" ", -1);
        return new Seen(Double.parseDouble(figures[0]), Integer.parseInt(figures[1]), Integer.parseInt(figures[2]));
    }

    static HttpResponse<String> get(URI uri) {
        return HTTP.sendAsync(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    @Override
    public void close() {
        proxy.close();
        engine.close();
    }
}
