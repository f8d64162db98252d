package fe2.commands;

import fe2.base.text.Findings;
import fe2.base.text.Names;
import fe2.base.text.Place;
import fe2.base.text.Quantity;
import fe2.law.Field;
import java.util.Arrays;
import java.util.List;

/** An argument of the form FIELD=TEXT. */
record FieldArgument(Field field, String text, Place place) {
    static List<FieldArgument> parse(String option, List<String> arguments, List<Field> fields) {

        return Findings.each(arguments, argument -> {
            Place place = new Place(option + " " + argument);
            int equals = argument.indexOf('=');
            if (equals < 0) {
                throw place.error("write it as FIELD=VALUE");
            }
            return new FieldArgument(
                    named(argument.substring(0, equals).strip(), fields, place), argument.substring(equals + 1), place);
        });
    }

    static Field named(String name, List<Field> fields, Place place) {
        List<String> keys = fields.stream().map(Field::key).toList();
        return fields.get(keys.indexOf(Names.require(name, keys, "field", place)));
    }

    double[] numbers(String separator, Quantity quantity, int fewest, int most) {
        String[] parts = text.split(separator, -1);
        if (parts.length < fewest || parts.length > most) {
            throw place.error("it needs "
                    + (fewest == most
                            ? "one value"
                            : fewest + " or " + most + " values with '" + separator + "' between them"));
        }
        return Arrays.stream(parts)
                .mapToDouble(part -> quantity.read(part, field.key(), place))
                .toArray();
    }
}
