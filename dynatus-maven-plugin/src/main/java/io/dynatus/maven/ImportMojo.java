package io.dynatus.maven;

import java.io.File;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes a definition file for each live table, or for each table in other files. Never overwrites a file. */
@Mojo(name = "import", threadSafe = true)
public final class ImportMojo extends CommandMojo {
    /** Tables to import, named without the table prefix and suffix. By default, every table with that prefix and suffix. */
    @Parameter(property = "dynatus.tables")
    List<String> tables = List.of();

    /** Files, folders or patterns to read the tables from, without connecting to DynamoDB. */
    @Parameter(property = "dynatus.from")
    List<String> from = List.of();

    /** The folder to write the definition files to. */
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
