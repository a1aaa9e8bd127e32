package io.dynatus.simulation;

import io.dynatus.simulation.Deploys.By;
import io.dynatus.support.Rig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import software.amazon.awssdk.regions.Region;

/** Some weeks in the life of a team with two stages in one account, drawn from a seed. */
final class Team implements AutoCloseable {
    private static final String HISTORY = "dynatus_history";

    private final Rig rig = Rig.aws();
    private final List<Stage> stages = new ArrayList<>();
    private final Random random;
    private final Deploys deploys;
    private final Builds builds;
    private final Build neighbour;
    private final boolean global;
    private boolean moved;

    Team(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        global = random.nextInt(4) == 0;
        deploys = new Deploys(rig, random);
        builds = new Builds(random, global);
        neighbour = new Build(
                random.nextBoolean() ? "notes-7" : "",
                Settings.KEY_ONLY,
                List.of(TeamChanges.Theirs.class),
                new TreeMap<>());
    }

    List<String> story() {
        return deploys.story;
    }

    /** Returns the rules that were broken. */
    List<String> run() {
        if (random.nextBoolean()) {
            open(Stage.DEV);
        }
        Stage prod = open(Stage.PROD);
        ship("A release", builds.release());
        for (int events = 4 + random.nextInt(5); events > 0 && deploys.faults.isEmpty(); events--) {
            switch (random.nextInt(14)) {
                case 0, 1 -> deploys.deploy("A rollback or a restart", By.APPLICATION, builds.any(), prod);
                case 2 -> deploys.deploy("A restart", By.APPLICATION, builds.any(), stages.get(0));
                case 3, 4 -> deploys.deploy("A hotfix", By.APPLICATION, builds.hotfix(), prod);
                case 5 -> ship("A rebuilt tag", builds.rebuiltTag());
                case 6 -> ship("A git revert", builds.gitRevert());
                case 7 -> deploys.deploy("Another service", By.NEIGHBOUR, neighbour, prod);
                case 8 -> restore(prod);
                case 9 -> move(prod);
                default -> ship("A release", builds.release());
            }
        }
        deploys.deploy("The last release", By.APPLICATION, builds.head(), prod);
        return deploys.faults;
    }

    /** The table is there already, or the first build creates it. */
    private Stage open(String table) {
        Stage stage = new Stage(rig, table);
        stages.add(stage);
        if (random.nextInt(3) == 0) {
            story().add(table + " is made by hand");
            stage.createByHand(Settings.KEY_ONLY);
        } else {
            stage.created = true;
            deploys.deploy("The first release", By.APPLICATION, builds.head(), stage);
        }
        stage.fill();
        return stage;
    }

    private void ship(String why, Build build) {
        for (Stage stage : stages) {
            if (random.nextInt(4) == 0) {
                By by = random.nextBoolean() ? By.PIPELINE : By.SAVED_PLAN;
                deploys.deploy(why, by, build.inAPipeline(random.nextBoolean()), stage);
            }
            deploys.deploy(why, By.APPLICATION, build, stage);
        }
    }

    private void restore(Stage stage) {
        if (!(global && moved)) {
            story().add(stage.table + " is restored from a backup");
            stage.restore();
            deploys.deploy("A restart", By.APPLICATION, builds.any(), stage);
        }
    }

    /** Once only: a second move leaves no sign of where the history was. */
    private void move(Stage prod) {
        if (moved) {
            return;
        }
        moved = true;
        if (global) {
            moveToAReplica();
        } else {
            deploys.environment.put("history-table", "accounts_history");
        }
        story().add("All move to " + deploys.environment);
        stages.forEach(Stage::startANewHistory);
        // A new history cannot tell these from answers that were given to it.
        Stream.concat(builds.all.stream(), Stream.of(neighbour))
                .forEach(build -> build.properties()
                        .keySet()
                        .removeIf(name -> name.endsWith(".undo") || name.startsWith("resolve.init")));
        deploys.deploy("A restart", By.APPLICATION, builds.any(), prod);
    }

    /** The other region has the tables and their items, and no history table. */
    private void moveToAReplica() {
        stages.forEach(stage -> rig.rules.addReplica(rig.prefix + stage.table));
        if (rig.exists(HISTORY)) {
            rig.db.deleteTable(delete -> delete.tableName(rig.prefix + HISTORY));
        }
        rig.time.skip(Duration.ofHours(1));
        rig.moveTo(Region.EU_WEST_1);
        deploys.environment.put("changes-region", Region.EU_WEST_1.id());
    }

    @Override
    public void close() {
        rig.close();
    }
}
