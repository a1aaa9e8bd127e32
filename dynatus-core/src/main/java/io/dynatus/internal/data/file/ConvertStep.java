package io.dynatus.internal.data.file;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Gives a value another form. One that has the form stays as it is. */
record ConvertStep(String target, Form form) implements Step {
    /** What a value can become. */
    enum Form {
        NUMBER,
        STRING,
        EPOCH_SECONDS,
        ISO_TIME
    }

    static Step read(Node.Entry entry) {
        return new ConvertStep(
                entry.key(),
                Names.choice(
                        Form.values(),
                        "conversion",
                        entry.value().text(),
                        entry.value().place()));
    }

    @Override
    public void apply(Item item) {
        item.get(target)
                .ifPresent(value -> item.put(
                        target,
                        switch (form) {
                            case NUMBER ->
                                AttributeValue.fromN(
                                        Conversions.number(target, value).toPlainString());
                            case STRING -> AttributeValue.fromS(Conversions.text(target, value));
                            case EPOCH_SECONDS ->
                                AttributeValue.fromN(
                                        Conversions.epochSeconds(target, value).toPlainString());
                            case ISO_TIME -> AttributeValue.fromS(Conversions.isoTime(target, value));
                        }));
    }

    @Override
    public List<String> replaces() {
        return List.of(target);
    }

    @Override
    public Optional<String> type(Map<String, String> known) {
        return Optional.of(form == Form.NUMBER || form == Form.EPOCH_SECONDS ? "N" : "S");
    }

    @Override
    public String describe() {
        return "convert " + Names.show(target) + " to " + Spelling.word(form);
    }

    @Override
    public Object argument() {
        return Spelling.word(form);
    }
}
