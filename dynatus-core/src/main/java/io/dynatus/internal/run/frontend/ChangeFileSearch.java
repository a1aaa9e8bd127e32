package io.dynatus.internal.run.frontend;

import io.dynatus.internal.data.file.ChangeFiles;
import io.dynatus.internal.input.document.Locations;
import java.util.List;

/** Tells whether there are change files, without reading them. */
public final class ChangeFileSearch {
    private ChangeFileSearch() {}

    public static List<String> defaultLocations() {
        return List.of(ChangeFiles.DEFAULT_LOCATION);
    }

    public static boolean findsAny(String location, ClassLoader loader) {
        return !new Locations(loader, ChangeFiles.EXTENSIONS).find(location).isEmpty();
    }
}
