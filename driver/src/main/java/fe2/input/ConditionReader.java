package fe2.input;

import fe2.base.text.Entry;
import fe2.base.text.Grammar;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import fe2.law.Field;
import fe2.model.conditions.Condition;
import fe2.model.conditions.Conditions;
import fe2.model.conditions.HeldValue;
import fe2.model.conditions.Vertical;
import fe2.model.values.Load;

/** Reads the condition for one field, by handing it to the kind whose keys it has. */
record ConditionReader(Field field, Vertical vertical, boolean hasFreeSurface, LoadReader loads)
        implements Condition.Context {
    static final Grammar KEYS = Conditions.KINDS.stream()
            .map(Condition.Kind::keys)
            .reduce(Grammar.map(), Grammar::and)
            .and(LoadReader.KINDS);

    static final Grammar WORDS = Grammar.choice(Conditions.KINDS.stream()
            .filter(Condition.Kind::isWord)
            .flatMap(kind -> kind.marks().stream())
            .toArray(String[]::new));

    Condition read(Entry entry) {
        if (entry.isMap()) {
            entry.allow(KEYS);
        } else if (!entry.isList() && Names.nearest(entry.text(), WORDS.names()).isPresent()) {
            entry.choice(WORDS);
        }
        return Conditions.KINDS.stream()
                .filter(kind -> kind.marks().stream().anyMatch(kind.isWord() ? entry::is : entry::has))
                .findFirst()
                .map(kind -> kind.reader().apply(kind.isWord() ? entry : entry.allow(kind.keys()), this))
                .orElseGet(() -> new HeldValue(value(entry, Quantity.of(field))));
    }

    @Override
    public Load value(Entry entry, Quantity quantity) {
        return loads.read(entry, quantity);
    }

    @Override
    public Condition condition(Entry entry, String name, Load value) {
        return new ConditionReader(field, vertical, hasFreeSurface, loads.with(name, value)).read(entry);
    }
}
