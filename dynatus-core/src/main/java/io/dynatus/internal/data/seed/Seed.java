package io.dynatus.internal.data.seed;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.fixture.Contents;
import io.dynatus.internal.input.fixture.FixtureFile;
import io.dynatus.internal.input.fixture.FixtureSource;
import io.dynatus.internal.input.item.Items;
import io.dynatus.testing.FixtureFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * The items that one file holds for one table.
 *
 * @param digest of the items alone, so that reformatting or renaming the file changes nothing
 */
public record Seed(TableSpec table, String file, List<Map<String, AttributeValue>> items, String digest) {
    /** Reads and checks the files at the locations. The tables are given by declared name. */
    public static List<Seed> read(
            List<String> locations, ClassLoader loader, Map<String, TableSpec> tables, Problems problems) {
        Map<String, Source> files = new LinkedHashMap<>();
        for (String location : locations) {
            problems.attempt(() -> {
                List<Source> found = FixtureSource.at(location, loader);
                if (found.isEmpty()) {
                    throw Place.of(location).error("There is no fixture file here. Correct dynatus.seed.locations.");
                }
                found.forEach(file -> files.putIfAbsent(file.url(), file));
            });
        }
        Map<String, Contents.Table> fillable = new LinkedHashMap<>();
        tables.forEach((name, spec) -> fillable.put(name, new Contents.Table(spec, List.of())));
        List<Seed> seeds = new ArrayList<>();
        for (Source file : files.values()) {
            problems.attempt(() -> {
                Contents contents = Contents.toStore(fillable);
                contents.add(FixtureFile.read(file, FixtureFormat.AUTO), "");
                for (String name : contents.tables()) {
                    List<Map<String, AttributeValue>> items =
                            List.copyOf(contents.of(name).values());
                    if (!items.isEmpty()) {
                        seeds.add(new Seed(
                                Objects.requireNonNull(tables.get(name)),
                                file.name(),
                                items,
                                Long.toHexString(
                                        items.stream().mapToLong(Items::digest).sum())));
                    }
                }
            });
        }
        return seeds;
    }

    public String description() {
        return "seed " + items.size() + (items.size() == 1 ? " item" : " items") + " from " + file;
    }
}
