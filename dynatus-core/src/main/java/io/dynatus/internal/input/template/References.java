package io.dynatus.internal.input.template;

import io.dynatus.internal.input.document.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.regions.Region;

/** What a name means in {@code Ref} and {@code Fn::Sub}: a loop variable, a parameter, a pseudo parameter or a table. */
record References(
        Sections sections,
        Inputs inputs,
        @Nullable NestedStack stack,
        Map<String, String> loop,
        UnaryOperator<Node> evaluate) {

    Node resolve(String name, Node at) {
        if (name.equals("AWS::NoValue")) {
            return Node.of(null, at.place());
        }
        // A nested stack has a name of its own.
        String placeholder =
                (stack != null && name.equals("AWS::StackName") ? stack.path() : "") + name.replaceFirst("^AWS::", "");
        Node parameter = sections.at("Parameters", name);
        Node value = Optional.ofNullable(loop.get(name))
                .map(text -> Node.of(text, at.place()))
                .or(() -> passed(name, parameter))
                .or(() -> inputs.placeholder(placeholder)
                        .or(() -> stack == null ? inputs.placeholder(name) : Optional.empty())
                        .or(() -> pseudo(name))
                        .map(text -> Node.of(text, at.place())))
                .orElseGet(() -> declared(name, parameter));
        if (value.isNull()) {
            return Variables.unresolved(at, (parameter.isMap() ? "The parameter " : "") + name, placeholder);
        }
        if (value.isScalar() && parameter.get("Type").text().matches("CommaDelimitedList|List<.*")) {
            return Node.of(List.of(value.text().strip().split("\\s*,\\s*", -1)), at.place());
        }
        return value;
    }

    /** The placeholders are for the outermost template's parameters, so a nested one's default comes before them. */
    private Optional<Node> passed(String name, Node parameter) {
        if (stack == null || !parameter.isMap()) {
            return Optional.empty();
        }
        Node given = stack.parameters().named(name);
        boolean indirect = parameter.get("Type").text().startsWith("AWS::SSM::Parameter::Value");
        return Optional.of(given.isNull() ? declared(name, parameter) : given)
                .filter(value -> !value.isNull() && !indirect);
    }

    private Optional<String> pseudo(String name) {
        Optional<String> region = Optional.ofNullable(inputs.region());
        return switch (name) {
            case "AWS::Region" -> region;
            case "AWS::Partition" ->
                region.map(id -> Region.of(id).metadata())
                        .map(known -> known.partition().id());
            case "AWS::URLSuffix" ->
                region.map(id -> Region.of(id).metadata())
                        .map(known -> known.partition().dnsSuffix());
            default -> Optional.empty();
        };
    }

    private Node declared(String name, Node parameter) {
        // The default of a Systems Manager parameter is where its value is kept, not the value.
        if (parameter.get("Type").text().startsWith("AWS::SSM::Parameter::Value")) {
            return Node.of(null, parameter.place());
        }
        Node resource = parameter.isMap() ? parameter : sections.at("Resources", name);
        if (resource.get("Type").text().matches("AWS::DynamoDB::(Global)?Table")) {
            Node tableName = evaluate.apply(resource.get("Properties").get("TableName"));
            return tableName.isNull() ? Node.of(name, resource.place()) : tableName;
        }
        return evaluate.apply(parameter.get("Default"));
    }
}
