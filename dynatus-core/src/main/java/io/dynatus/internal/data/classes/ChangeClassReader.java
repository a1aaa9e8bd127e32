package io.dynatus.internal.data.classes;

import io.dynatus.change.Apply;
import io.dynatus.change.Backfill;
import io.dynatus.change.Change;
import io.dynatus.change.Rollback;
import io.dynatus.change.TargetSystem;
import io.dynatus.internal.data.backfill.OwnCodeVersion;
import io.dynatus.internal.data.change.ChangeBody;
import io.dynatus.internal.data.change.ChangeContext;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.input.document.ClassFiles;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds change classes and checks them, so that every mistake shows before anything runs. */
public final class ChangeClassReader {
    private static final Pattern ORDER_IN_NAME = Pattern.compile("_(.+?)__.+");

    private ChangeClassReader() {}

    /** The change classes in a package and below.  */
    public static List<Class<?>> scan(String packageName, ClassLoader loader) {
        return ClassFiles.annotated(packageName, List.of(Change.class.getName()), loader, "dynatus.change-packages");
    }

    /** A class with a supplier is not constructed here. */
    public static List<ChangeSpec> read(
            Map<Class<?>, Optional<Supplier<?>>> classes, List<ChangeTarget> targets, Problems problems) {
        List<ChangeSpec> specs = new ArrayList<>();
        classes.forEach(
                (type, supplier) -> problems.attempt(() -> specs.add(read(type, supplier.orElse(null), targets))));
        return specs;
    }

    /** A class that only keeps its place in the order. None of its code runs. */
    public static ChangeSpec leftToApplication(Class<?> type, String target) {
        Change change = type.getAnnotation(Change.class);
        return new ChangeSpec(
                change.id(),
                order(type, change, Place.of(type.getName())),
                type.getName(),
                () -> "",
                ChangeBody.LEFT_TO_APPLICATION,
                change.author(),
                target,
                false,
                change.background(),
                List.of(change.overtakes()));
    }

    public static ChangeSpec read(Class<?> type, @Nullable Supplier<?> supplier, List<ChangeTarget> targets) {
        Place place = Place.of(type.getName());
        Change change = type.getAnnotation(Change.class);
        if (change == null) {
            throw place.error("The class is not a change. Annotate it with @Change.");
        }
        if (change.id().isBlank() || change.id().length() > 255) {
            throw place.error("The id of a change must have 1 to 255 characters.");
        }
        ChangeTarget target = target(type, targets, place);
        Method apply = method(type, Apply.class, place)
                .orElseThrow(() -> place.error("The change has no @Apply method. Add one."));
        Optional<Injection> rollback =
                method(type, Rollback.class, place).map(method -> Injection.bind(method, target, false, place));
        Function<ChangeContext, Object> instance;
        if (supplier == null) {
            Constructor<?> constructor = constructor(type, place);
            Injection injection = Injection.bind(constructor, target, false, place);
            instance = context ->
                    Objects.requireNonNull(injection.prepare(null, context).make());
        } else {
            instance = context -> supplier.get();
        }
        Injection work = Injection.bind(apply, target, true, place);
        List<Class<?>> parameters = List.of(apply.getParameterTypes());
        if (change.background()
                && (!parameters.contains(Backfill.class) || work.takesTransaction() || rollback.isPresent())) {
            throw place.error(
                    "The work of a background change is a Backfill. Give its @Apply method that parameter, and give it no transaction and no @Rollback.");
        }
        boolean onlyBackfill = parameters.equals(List.of(Backfill.class))
                && supplier == null
                && constructor(type, place).getParameterCount() == 0;
        return new ChangeSpec(
                change.id(),
                order(type, change, place),
                type.getName(),
                () -> OwnCodeVersion.of(type),
                new ClassBody(type, onlyBackfill, instance, work, rollback),
                change.author(),
                target.id(),
                change.rerunnable() || change.background(),
                change.background(),
                List.of(change.overtakes()));
    }

    private static String order(Class<?> type, Change change, Place place) {
        if (!change.order().isBlank()) {
            return change.order().strip();
        }
        Matcher named = ORDER_IN_NAME.matcher(type.getSimpleName());
        if (!named.matches()) {
            throw place.error("The change has no order. Set order in @Change, or name the class like _0001__"
                    + type.getSimpleName() + ".");
        }
        return named.group(1);
    }

    private static ChangeTarget target(Class<?> type, List<ChangeTarget> targets, Place place) {
        TargetSystem picked = type.getAnnotation(TargetSystem.class);
        String id = picked == null ? targets.get(0).id() : picked.value();
        return targets.stream()
                .filter(target -> target.id().equals(id))
                .findFirst()
                .orElseThrow(() -> place.error("There is no target system \"" + id + "\". Add it, or use one of "
                        + targets.stream().map(ChangeTarget::id).toList() + "."));
    }

    /** The annotated method of the class, or else of its nearest superclass that has one. */
    private static Optional<Method> method(Class<?> type, Class<? extends Annotation> annotation, Place place) {
        List<Method> methods = Arrays.stream(type.getDeclaredMethods())
                .filter(method -> !method.isBridge() && method.isAnnotationPresent(annotation))
                .toList();
        if (methods.size() > 1) {
            throw place.error(
                    "The change has " + methods.size() + " @" + annotation.getSimpleName() + " methods. Keep one.");
        }
        Class<?> parent = type.getSuperclass();
        return methods.isEmpty() && parent != null
                ? method(parent, annotation, place)
                : methods.stream().findFirst();
    }

    private static Constructor<?> constructor(Class<?> type, Place place) {
        if (Modifier.isAbstract(type.getModifiers())
                || (type.isMemberClass() && !Modifier.isStatic(type.getModifiers()))) {
            throw place.error("The change cannot be constructed. Make it a concrete class, top-level or static.");
        }
        List<Constructor<?>> all = Arrays.stream(type.getDeclaredConstructors())
                .filter(each -> !each.isSynthetic())
                .toList();
        return all.stream()
                .filter(each -> all.size() == 1 || each.getParameterCount() == 0)
                .findFirst()
                .orElseThrow(() ->
                        place.error("The change has several constructors. Keep one, or add one without parameters."));
    }
}
