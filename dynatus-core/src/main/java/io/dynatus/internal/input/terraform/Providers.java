package io.dynatus.internal.input.terraform;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The provider configurations that one module can use, by their address. They give a region and tags. */
record Providers(Map<String, Configuration> configurations) {
    static final Providers NONE = new Providers(Map.of());

    private static final String DEFAULT = "aws";
    private static final Set<String> READ = Set.of("region", "default_tags", "ignore_tags");

    record Configuration(Block block, Scope scope) {
        Node values() {
            return scope.values(
                    block,
                    Stream.concat(
                                    block.attributes().keySet().stream(),
                                    block.blocks().stream().map(Block::kind))
                            .filter(name -> !READ.contains(name))
                            .collect(Collectors.toSet()));
        }
    }

    /** With the module's own. A block that sets nothing only declares what the caller passes. */
    Providers in(ModuleInstance module) {
        Map<String, Configuration> all = new HashMap<>(configurations);
        module.body.blocks("provider").forEach(block -> {
            if (!all.containsKey(block.address())
                    || !block.blocks().isEmpty()
                    || !Set.of("alias", "version")
                            .containsAll(block.attributes().keySet())) {
                all.put(block.address(), new Configuration(block, module.scope));
            }
        });
        return new Providers(all);
    }

    /** What the called module gets: the default one, and those that the call passes. */
    Providers passedBy(Block call) {
        Map<String, String> names = new HashMap<>(Map.of(DEFAULT, DEFAULT));
        if (call.attributes().get("providers") instanceof Expression.Call map
                && map.function().equals(Expression.Call.MAP)) {
            for (int i = 0; i + 1 < map.arguments().size(); i += 2) {
                names.put(
                        Block.path(map.arguments().get(i)),
                        Block.path(map.arguments().get(i + 1)));
            }
        }
        Map<String, Configuration> passed = new HashMap<>();
        names.forEach((inner, outer) -> {
            Configuration found = configurations.get(outer);
            if (found != null) {
                passed.put(inner, found);
            }
        });
        return new Providers(passed);
    }

    private Node values(String address, Place at) {
        Configuration found = configurations.get(address);
        if (found != null) {
            return found.values();
        }
        return Node.of(
                address.equals(DEFAULT)
                        ? Map.of()
                        : Map.of("region", Terms.unknown(at, "The provider " + address + " is not configured here.")),
                at);
    }

    Node defaultRegion(Place at) {
        return values(DEFAULT, at).named("region");
    }

    /** The resource with what its provider adds. */
    Terraform.Resource complete(Terraform.Resource resource, Block block) {
        Node provider = values(block.attribute("provider").map(Block::path).orElse(DEFAULT), block.place());
        Node values = resource.values();
        if (values.named("region").isNull()) {
            values = values.with("region", provider.named("region"));
        }
        if (resource.type().equals(Terraform.INDEX)) {
            return new Terraform.Resource(resource.type(), values, resource.ignored());
        }
        Node tags = Terraform.withDefaultTags(
                values.named("tags"), first(provider.named("default_tags")).named("tags"));
        Set<String> ignored = new HashSet<>(resource.ignored());
        ignored.addAll(ignoredTags(first(provider.named("ignore_tags")), tags));
        return new Terraform.Resource(resource.type(), values.with("tags", tags), ignored);
    }

    private static List<String> ignoredTags(Node rule, Node tags) {
        if (rule.firstUnresolved().isPresent()) {
            return List.of("tags");
        }
        return tags.entries().stream()
                .map(Node.Entry::key)
                .filter(tag -> rule.named("keys").items().stream().anyMatch(key -> tag.equals(key.text()))
                        || rule.named("key_prefixes").items().stream()
                                .anyMatch(prefix -> tag.startsWith(prefix.text())))
                .map(tag -> "tags." + tag)
                .toList();
    }

    private static Node first(Node blocks) {
        return blocks.items().isEmpty() ? blocks : blocks.items().get(0);
    }
}
