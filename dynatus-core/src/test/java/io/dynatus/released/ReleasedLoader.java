package io.dynatus.released;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Takes Dynatus from a released jar, and shares the SDK with the test. */
final class ReleasedLoader extends URLClassLoader {
    ReleasedLoader(String version) throws MalformedURLException {
        super(
                new URL[] {
                    Path.of(System.getProperty("released"), version, "dynatus-core.jar")
                            .toUri()
                            .toURL(),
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

    /** The class as this release links it, as an interface that both sides share. */
    @SuppressWarnings("unchecked")
    <T> T instanceOf(Class<? extends T> type) {
        try {
            return (T) loadClass(type.getName()).getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
