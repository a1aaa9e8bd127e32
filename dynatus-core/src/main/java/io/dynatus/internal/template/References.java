package io.dynatus.internal.template;

import io.dynatus.internal.files.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.regions.Region;

/** What a name means in {@code Ref} and {@code Fn::Sub}: a loop variable, a parameter, a pseudo parameter or a table. */
record References(Node template, Inputs inputs, Map<String, String> loop, UnaryOperator<Node> evaluate) {

    Node resolve(String name, Node at) {
        if (name.equals("AWS::NoValue")) {
            return Node.of(null, at.place());
        }
        String placeholder = name.replaceFirst("^AWS::", "");
        Node parameter = template.get("Parameters").named(name);
        Node value = Optional.ofNullable(loop.get(name))
                .or(() -> inputs.placeholder(name))
                .or(() -> inputs.placeholder(placeholder))
                .or(() -> pseudo(name))
                .map(text -> Node.of(text, at.place()))
                .orElseGet(() -> declared(name, parameter));
        if (value.isNull()) {
            return Variables.unresolved(at, (parameter.isMap() ? "The parameter " : "") + name, placeholder);
        }
        if (value.isScalar() && parameter.get("Type").text().matches("CommaDelimitedList|List<.*")) {
            return Node.of(List.of(value.text().strip().split("\\s*,\\s*", -1)), at.place());
        }
        return value;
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
        Node resource = template.get("Resources").named(name);
        if (resource.get("Type").text().matches("AWS::DynamoDB::(Global)?Table")) {
            Node tableName = evaluate.apply(resource.get("Properties").get("TableName"));
            return tableName.isNull() ? Node.of(name, resource.place()) : tableName;
        }
        return evaluate.apply(parameter.get("Default"));
    }
}
