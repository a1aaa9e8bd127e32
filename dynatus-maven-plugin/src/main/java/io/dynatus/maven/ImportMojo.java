package io.dynatus.maven;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes a definition of each live table, or of each table in other files, into the folder that the option out names. */
@Mojo(name = "import", threadSafe = true)
public final class ImportMojo extends CommandMojo {
    /** Names without prefix and suffix. By default, all tables that have those. */
    @Parameter(property = "dynatus.tables")
    List<String> tables = List.of();

    /** Files, folders or patterns to read instead of the live tables, with no call. */
    @Parameter(property = "dynatus.from")
    List<String> from = List.of();

    /** The folder for the definitions. */
    @Parameter(property = "dynatus.out")
    @Nullable
    File out;

    /** For Maven. */
    public ImportMojo() {
        super("import");
    }

    @Override
    List<String> operands() {
        return tables;
    }

    @Override
    void addOptions(Map<String, @Nullable Object> all) {
        all.put("out", out);
        all.put("from", from.isEmpty() ? null : String.join(",", from));
    }

    /** It works on the live tables or on named files, not on the module's. */
    @Override
    boolean hasNoTables(MavenBuild build, Map<String, String> all) {
        return false;
    }
}
