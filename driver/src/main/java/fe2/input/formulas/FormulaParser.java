package fe2.input.formulas;

import fe2.base.text.Entry;
import fe2.base.text.InputException;
import fe2.base.text.Names;
import fe2.base.text.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses one formula by recursive descent. A power binds tighter than a sign before it, and groups to the right.
 * A name that is neither a field nor a definition is a parameter.
 */
final class FormulaParser {
    private static final int DEEPEST = 100;
    private static final long LARGEST = 20_000;
    private static final Pattern TOKEN =
            Pattern.compile("\\s*(?:((?![+-])" + Quantity.DECIMAL + ")|([A-Za-z_]\\w*)|(\\*\\*|\\S)|$)");

    private final Entry entry;
    private final Map<String, Expression> names;
    private final Map<String, double[]> tables;
    private final Map<String, Integer> functions;
    private final Matcher token;
    private int nesting;

    private FormulaParser(
            Entry entry, Map<String, Expression> names, Map<String, double[]> tables, Map<String, Integer> functions) {
        this.functions = functions;
        this.entry = entry;
        this.names = names;
        this.tables = tables;
        token = TOKEN.matcher(entry.text().replace('−', '-'));
        token.find();
    }

    static Expression parse(Entry entry, Map<String, Expression> names, Map<String, double[]> tables) {
        return parse(entry, names, tables, Expression.FUNCTIONS);
    }

    /** Takes the functions that may be called, with the number of their arguments. */
    static Expression parse(
            Entry entry, Map<String, Expression> names, Map<String, double[]> tables, Map<String, Integer> functions) {
        FormulaParser parser = new FormulaParser(entry, names, tables, functions);
        Expression expression = parser.sum();
        if (!parser.text().isEmpty()) {
            throw parser.unexpected("an operator");
        }
        return expression;
    }

    private Expression sum() {
        Expression expression = product();
        while (text().equals("+") || text().equals("-")) {
            expression = limited(Expression.of(take(), expression, product()));
        }
        return expression;
    }

    private Expression product() {
        Expression expression = signed();
        while (text().equals("*") || text().equals("/")) {
            expression = limited(Expression.of(take(), expression, signed()));
        }
        return expression;
    }

    private Expression signed() {
        if (++nesting > DEEPEST) {
            throw tooLarge();
        }
        Expression expression;
        if (text().equals("-") || text().equals("+")) {
            expression = Expression.of(take(), Expression.number(0), signed());
        } else {
            expression = atom();
            expression = accept("^") || accept("**") ? Expression.of("^", expression, signed()) : expression;
        }
        nesting--;
        return limited(expression);
    }

    private Expression atom() {
        if (token.group(1) != null) {
            return Expression.number(Quantity.NUMBER.read(take(), "a number in " + entry.name(), entry.place()));
        }
        if (token.group(2) != null) {
            String name = take();
            return accept("(")
                    ? call(name)
                    : names.getOrDefault(name, Expression.name(Expression.Kind.PARAMETER, name));
        }
        expect("(", "a number, a name or '('");
        Expression inner = sum();
        expect(")", "')'");
        return inner;
    }

    private Expression call(String typed) {
        String name = Names.require(
                typed,
                Stream.concat(
                                tables.keySet().stream(),
                                functions.keySet().stream().sorted())
                        .toList(),
                "function",
                entry.place());
        List<Expression> arguments = new ArrayList<>(List.of(sum()));
        while (accept(",")) {
            arguments.add(sum());
        }
        expect(")", "')'");
        if (arguments.size() != functions.getOrDefault(name, 1)) {
            throw entry.error(
                    name + " takes " + functions.getOrDefault(name, 1) + " arguments, but has " + arguments.size());
        }
        double[] points = tables.get(name);
        return points == null
                ? Expression.of(name, arguments.toArray(Expression[]::new))
                : Expression.table(Expression.Kind.TABLE, points, arguments.get(0));
    }

    private Expression limited(Expression expression) {
        if (expression.depth() > DEEPEST || expression.size() > LARGEST) {
            throw tooLarge();
        }
        return expression;
    }

    private InputException tooLarge() {
        return entry.error("the formula for " + entry.name() + " is more than " + DEEPEST + " operations deep or "
                + LARGEST + " long, with its definitions written out");
    }

    private String text() {
        return token.group().strip();
    }

    private String take() {
        String text = text();
        token.find();
        return text;
    }

    private boolean accept(String sign) {
        return text().equals(sign) && !take().isEmpty();
    }

    private void expect(String sign, String wanted) {
        if (!accept(sign)) {
            throw unexpected(wanted);
        }
    }

    private InputException unexpected(String wanted) {
        String found = text().isEmpty()
                ? "at its end"
                : "at character " + (token.end() - text().length() + 1) + ", where it has " + Names.quoted(text());
        return entry.error("the formula for " + entry.name() + " needs " + wanted + " " + found);
    }
}
