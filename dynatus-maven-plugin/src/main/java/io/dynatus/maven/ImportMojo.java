package io.dynatus.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes a definition of each live table into the folder that the option out names. */
@Mojo(name = "import", requiresDependencyResolution = ResolutionScope.RUNTIME, threadSafe = true)
public final class ImportMojo extends CommandMojo {
    /** Names without prefix and suffix. By default, all tables that have those. */
    @Parameter(property = "dynatus.tables")
    List<String> tables = List.of();

    /** For Maven. */
    public ImportMojo() {
        super("import");
    }

    @Override
    List<String> operands() {
        return tables;
    }
}
