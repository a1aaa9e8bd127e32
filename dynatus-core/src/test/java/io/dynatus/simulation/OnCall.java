package io.dynatus.simulation;

import io.dynatus.SyncReport;
import io.dynatus.change.Change;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Looks at the items, and sets the property that a message names. Nothing is ever taken out again. */
final class OnCall {
    private static final Pattern RESOLVE = Pattern.compile("dynatus\\.(resolve\\.(\\w+)(?:\\.\\d+)?)=(applied|retry)");
    private static final Pattern UNDO = Pattern.compile("dynatus\\.(tables\\.[\\w-]+\\.undo)=(\\w+(?:\\.\\d+)?)");

    private OnCall() {}

    /**
     * Returns whether the error led to a property that was not yet set.
     *
     * @param changes all that the service has ever had
     */
    static boolean answer(String error, Build build, Stage stage, List<Class<?>> changes) {
        Map<String, String> before = Map.copyOf(build.properties());
        if (error.contains("dynatus.baseline")) {
            build.properties().put("baseline", stage.baseline(changes));
        }
        RESOLVE.matcher(error).results().forEach(offer -> {
            boolean hasRun = changes.stream()
                    .anyMatch(change ->
                            change.getAnnotation(Change.class).id().equals(offer.group(2)) && stage.runs(change) > 0);
            if (hasRun == offer.group(3).equals("applied")) {
                build.properties().put(offer.group(1), offer.group(3));
            }
        });
        return !before.equals(build.properties());
    }

    static void allow(List<SyncReport.Step> heldBack, Build build) {
        heldBack.stream()
                .flatMap(step -> UNDO.matcher(step.reason().orElseThrow()).results())
                .forEach(offer -> build.properties().put(offer.group(1), offer.group(2)));
    }
}
