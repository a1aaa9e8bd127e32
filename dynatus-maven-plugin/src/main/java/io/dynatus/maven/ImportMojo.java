package io.dynatus.maven;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes a definition of each live table into the folder that the option out names. */
@Mojo(name = "import", threadSafe = true)
public final class ImportMojo extends CommandMojo {
    /** Names without prefix and suffix. By default, all tables that have those. */
    @Parameter(property = "dynatus.tables")
    List<String> tables = List.of();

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
    }

    /** It works on the live tables. */
    @Override
    boolean hasNoTables(MavenBuild build, Map<String, String> all) {
        return false;
    }
}
