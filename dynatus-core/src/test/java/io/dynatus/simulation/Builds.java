package io.dynatus.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** A team's repository, and the ways in which it comes by the next build. */
final class Builds {
    private enum Naming {
        VERSION,
        COMMIT,
        BUILD_TIME,
        NONE
    }

    final List<Build> all = new ArrayList<>();

    private final Random random;
    private final Naming naming;
    private Build head;

    /** The stream of a table that will have replicas is left out, as it must be. */
    Builds(Random random, boolean global) {
        this.random = random;
        naming = Naming.values()[random.nextInt(Naming.values().length)];
        Map<String, String> properties = new TreeMap<>();
        if (random.nextBoolean()) {
            properties.put("undeclared-indexes", "drop");
        }
        if (random.nextBoolean()) {
            properties.put("resolve.plan", "applied");
        }
        Settings first = new Settings(Set.of(), global ? "" : Settings.OFF, Settings.OFF, Settings.OFF);
        head = new Build(name("1.0.0"), first.edited(random), List.of(), properties);
        all.add(head);
    }

    Build head() {
        return head;
    }

    Build any() {
        return all.get(random.nextInt(all.size()));
    }

    /** With another definition, more changes, or both. */
    Build release() {
        int changes = Math.min(TeamChanges.ALL.size(), head.changes().size() + random.nextInt(3));
        Settings definition =
                random.nextInt(5) == 0 ? head.definition() : head.definition().edited(random);
        head = add(name(nextVersion()), definition, TeamChanges.ALL.subList(0, changes), head);
        return head;
    }

    /** The same name for another definition. */
    Build rebuiltTag() {
        head = add(head.release(), head.definition().edited(random), head.changes(), head);
        return head;
    }

    /** A new release with the definition of an earlier one. */
    Build gitRevert() {
        head = add(name(nextVersion()), any().definition(), head.changes(), head);
        return head;
    }

    /** Built now, from the branch of an earlier release and with that one's properties. */
    Build hotfix() {
        Build branch = any();
        String version = branch.release().replaceFirst("\\.\\d+(-.*)?$", "." + all.size());
        return add(name(version), branch.definition(), branch.changes(), branch);
    }

    private String nextVersion() {
        return head.release().contains("-")
                ? head.release().replaceFirst("-.*", "")
                : (all.size() + 1) + ".0.0" + List.of("", "-SNAPSHOT", "-rc1").get(random.nextInt(3));
    }

    private String name(String version) {
        return switch (naming) {
            case VERSION -> version;
            case COMMIT -> "sha-%07x".formatted(random.nextInt(1 << 28));
            case BUILD_TIME -> "2025-03-%02dT09:00:00Z".formatted(all.size() + 1);
            case NONE -> "";
        };
    }

    private Build add(String release, Settings definition, List<Class<?>> changes, Build parent) {
        Map<String, String> properties = new TreeMap<>(parent.properties());
        switch (random.nextInt(10)) {
            case 0 -> properties.clear();
            case 1 -> properties.put("revert", "true");
            case 2 -> properties.put("undeclared-indexes", "drop");
            case 3 -> properties.put("tables." + Stage.PROD + ".drop-indexes", "by-mail");
            default -> {}
        }
        Build build = new Build(release, definition, changes, properties);
        all.add(build);
        return build;
    }
}
