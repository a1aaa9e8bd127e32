package io.dynatus.internal.data.classes;

import io.dynatus.change.DependencyResolver;
import io.dynatus.change.Named;
import io.dynatus.change.Transaction;
import io.dynatus.internal.data.change.ChangeContext;
import io.dynatus.internal.dynamodb.call.BlockingClient;
import io.dynatus.internal.dynamodb.call.Stopped;
import io.dynatus.internal.dynamodb.call.Workers;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import software.amazon.awssdk.core.async.SdkPublisher;

/** A constructor or method of a change, and where each of its arguments comes from. */
record Injection(Executable executable, List<Function<ChangeContext, @Nullable Object>> arguments) {

    static Injection bind(Executable executable, ChangeTarget target, boolean mayTransact, Place place) {
        Problems problems = new Problems();
        List<Function<ChangeContext, @Nullable Object>> arguments = new ArrayList<>();
        for (Parameter parameter : executable.getParameters()) {
            problems.attempt(() -> arguments.add(new Lookup(parameter, target, place).find()));
        }
        Injection injection = new Injection(executable, arguments);
        if (!mayTransact && injection.takesTransaction()) {
            problems.add(place, "Only the @Apply method can take a transaction. Move the parameter there.");
        }
        if (!executable.trySetAccessible()) {
            problems.add(
                    place, executable.getName() + " is not accessible. Open its package to the module io.dynatus.");
        }
        problems.throwIfAny();
        return injection;
    }

    /** The constructor or method, ready to be called. */
    interface Call {
        @Nullable
        Object make();
    }

    boolean takesTransaction() {
        return Arrays.stream(executable.getParameterTypes())
                .anyMatch(type -> type == Transaction.class || type.getName().equals(EnhancedClients.TRANSACTION));
    }

    /** Gathers the arguments now, and returns the call, which awaits a returned stage. */
    Call prepare(@Nullable Object instance, ChangeContext context) {
        Object[] values =
                arguments.stream().map(argument -> argument.apply(context)).toArray();
        return () -> {
            try {
                if (executable instanceof Constructor<?> constructor) {
                    return constructor.newInstance(values);
                }
                return awaited(((Method) executable).invoke(instance, values));
            } catch (InterruptedException e) {
                throw Stopped.interrupted();
            } catch (ReflectiveOperationException | ExecutionException e) {
                throw Workers.unchecked(e);
            }
        };
    }

    private static @Nullable Object awaited(@Nullable Object result) throws InterruptedException, ExecutionException {
        if (result instanceof CompletionStage<?> stage) {
            return stage.toCompletableFuture().get();
        }
        if (result instanceof Future<?> future) {
            return future.get();
        }
        // A Mono does nothing until subscribed to, so ignoring it would record work that never happened.
        return result instanceof Publisher<?> publisher
                ? SdkPublisher.adapt(publisher).subscribe(ignored -> {}).get()
                : result;
    }

    /** The search for one parameter's value. */
    private record Lookup(Parameter parameter, ChangeTarget target, Place place) {
        Function<ChangeContext, @Nullable Object> find() {
            Optional<String> name = name();
            Function<ChangeContext, @Nullable Object> own = name.isEmpty() ? own() : null;
            if (own != null) {
                return own;
            }
            Optional<Object> added =
                    name.isPresent() ? name.map(target.properties()::get).map(this::converted) : dependency();
            if (added.isPresent()) {
                return context -> added.get();
            }
            Supplier<? extends @Nullable Object> found = resolved()
                    .orElseThrow(
                            () -> error(
                                    name.map(given -> "nothing is named \"" + given + "\"")
                                                    .orElse("there is no single "
                                                            + parameter
                                                                    .getType()
                                                                    .getName())
                                            + ". Add it to the target system as a dependency or a property or, in Spring, define a bean."));
            return context -> found.get();
        }

        private Optional<Supplier<? extends @Nullable Object>> resolved() {
            DependencyResolver resolver = target.resolver();
            return resolver == null ? Optional.empty() : resolver.find(parameter);
        }

        private Optional<String> name() {
            return Optional.ofNullable(parameter.getAnnotation(Named.class))
                    .map(Named::value)
                    .or(this::foreignName);
        }

        /** Jakarta's Named and Spring's Qualifier count too: ignoring one would inject another account's client. */
        private Optional<String> foreignName() {
            for (Annotation annotation : parameter.getAnnotations()) {
                if (annotation.annotationType().getSimpleName().matches("Named|Qualifier")) {
                    try {
                        return Optional.of(String.valueOf(
                                annotation.annotationType().getMethod("value").invoke(annotation)));
                    } catch (ReflectiveOperationException e) {
                        throw error("its " + annotation + " gives no name. Use Dynatus's @Named.");
                    }
                }
            }
            return Optional.empty();
        }

        private @Nullable Function<ChangeContext, @Nullable Object> own() {

            return switch (parameter.getType().getName()) {
                case "software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient" -> ChangeContext::client;
                case "software.amazon.awssdk.services.dynamodb.DynamoDbClient" ->
                    context -> BlockingClient.over(context.client());
                case EnhancedClients.CLIENT -> context -> EnhancedClients.client(context.client());
                case EnhancedClients.ASYNC_CLIENT -> context -> EnhancedClients.asyncClient(context.client());
                case EnhancedClients.TRANSACTION -> context -> EnhancedClients.transaction(context.writes());
                case "io.dynatus.change.Transaction" -> ChangeContext::writes;
                case "io.dynatus.change.Backfill" -> ChangeContext::backfill;
                case "io.dynatus.change.TableNames" -> context -> target.names();
                default -> null;
            };
        }

        /** By the parameter's own name, if the compiler kept it, and otherwise by type. */
        private Optional<Object> dependency() {
            Object namesake = parameter.isNamePresent() ? target.properties().get(parameter.getName()) : null;
            if (namesake != null
                    && (type().isInstance(namesake)
                            || (namesake instanceof String && TextConversion.isTarget(type())))) {
                return Optional.of(converted(namesake));
            }
            List<Object> fitting = target.dependencies().stream()
                    .filter(type()::isInstance)
                    .distinct()
                    .toList();
            if (fitting.size() > 1) {
                throw error(fitting.size() + " dependencies have its type. Pick one with @Named.");
            }
            return fitting.stream().findFirst();
        }

        private Object converted(Object value) {
            if (type().isInstance(value)) {
                return value;
            }
            return TextConversion.convert(value.toString(), type())
                    .orElseThrow(() -> error("the value of that name is not a " + type().getSimpleName()
                            + ". Correct the value or the parameter's type."));
        }

        private Class<?> type() {
            return MethodType.methodType(parameter.getType()).wrap().returnType();
        }

        private InvalidInput error(String why) {
            Executable owner = parameter.getDeclaringExecutable();
            return place.error("The parameter " + parameter.getType().getSimpleName() + " " + parameter.getName()
                    + " of " + (owner instanceof Method ? owner.getName() : "the constructor") + " cannot be injected: "
                    + why);
        }
    }
}
