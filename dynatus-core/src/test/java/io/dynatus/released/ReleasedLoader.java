package io.dynatus.released;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** Takes Dynatus from a released jar, and shares the SDK with the test. */
final class ReleasedLoader extends URLClassLoader {
    ReleasedLoader(Path jar) throws MalformedURLException {
        super(
                new URL[] {
                    jar.toUri().toURL(),
                    Service.class.getProtectionDomain().getCodeSource().getLocation()
                },
                Service.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("io.dynatus.")) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @SuppressWarnings("unchecked")
    BiFunction<DynamoDbAsyncClient, Map<String, String>, Map<String, Object>> service() {
        try {
            return (BiFunction<DynamoDbAsyncClient, Map<String, String>, Map<String, Object>>)
                    loadClass(Service.class.getName()).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
