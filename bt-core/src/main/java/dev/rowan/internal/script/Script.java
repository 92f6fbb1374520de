package dev.rowan.internal.script;

import dev.rowan.bt.Input;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.value.Scope;
import dev.rowan.internal.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A parsed script. It is immutable, and is bound once to each blackboard that it runs on. */
public final class Script {
    /** The type of ports that hold a script. */
    public static final ValueType<Script> TYPE = ValueType.of("script", Script.class, Script::parse);

    private static final Pattern TEMPLATE_PART = Pattern.compile("\\{\\{|}}|\\{\\s*+([^{}\\s]++)\\s*+}|[^{}]++|[{}]");
    private static final int MOST_PARTS = 200;

    private final String source;
    private final List<Syntax> statements;
    private final List<String> reads;
    private final List<Write> writes;
    private final boolean mixesLogic;

    /** An assignment, with the value if it is a literal. */
    public record Write(String key, @Nullable Object literal) {}

    Script(String source, List<Syntax> statements, Set<String> reads, List<Write> writes, boolean mixesLogic) {
        this.mixesLogic = mixesLogic;
        this.source = source;
        this.statements = List.copyOf(statements);
        this.reads = List.copyOf(reads);
        this.writes = List.copyOf(writes);
    }

    /** Parses, or throws {@link IllegalArgumentException} naming the character where the script goes wrong. */
    public static Script parse(String source) {
        return parse(source, Map.of());
    }

    /** The constants are doubles, booleans and texts. */
    public static Script parse(String source, Map<String, Object> constants) {
        return new Parser(source, constants).script(source);
    }

    /** The script that fills entries and constants into text, as in <code>Take your {drug}</code>. A doubled brace is one brace. */
    public static Script filling(String text, Map<String, Object> constants) {
        Syntax joined = new Syntax.Literal("");
        Set<String> reads = new LinkedHashSet<>();
        Matcher part = TEMPLATE_PART.matcher(text);
        for (int parts = 0; part.find(); parts++) {
            String key = part.group(1);
            if (parts > MOST_PARTS) {
                throw new IllegalArgumentException("the text has more than the limit of " + MOST_PARTS + " parts");
            }
            if (part.group().matches("[{}]")) {
                throw new IllegalArgumentException("at character " + (part.start() + 1)
                        + " a brace stands alone; write {name} for a value, or double the brace");
            }
            Syntax next = new Syntax.Literal(
                    key == null ? part.group().replace("{{", "{").replace("}}", "}") : constants.getOrDefault(key, ""));
            if (key != null && !constants.containsKey(key)) {
                reads.add(key);
                next = new Syntax.Name(key);
            }
            joined = new Syntax.Binary("..", joined, next);
        }
        return new Script(text, List.of(joined), reads, List.of(), false);
    }

    /** Whether it has {@code a || b && c}, which BehaviorTree.CPP read from left to right up to 4.8. */
    public boolean mixesLogic() {
        return mixesLogic;
    }

    /** Whether it changes any entry. */
    public boolean assigns() {
        return flows(false).stream().anyMatch(flow -> flow.target() != null);
    }

    List<Syntax> statements() {
        return statements;
    }

    /** The keys that must exist for the script to run. */
    public List<String> reads() {
        return reads;
    }

    public List<Write> writes() {
        return writes;
    }

    /** How values meet in it, given whether its result is tested. */
    public List<Flow> flows(boolean tested) {
        List<Flow> flows = new ArrayList<>();
        statements.subList(0, statements.size() - 1).forEach(statement -> Flow.of(statement, flows));
        Syntax last = statements.get(statements.size() - 1);
        if (tested) {
            Flow.tested(last, flows);
        } else {
            Flow.of(last, flows);
        }
        return flows;
    }

    /** A script that is itself read from the blackboard, and bound again whenever it changes. */
    public static Expression bindLate(Input<Script> script, Function<Script, Expression> binder) {
        return new Expression() {
            private @Nullable Script current;
            private @Nullable Expression bound;

            private Expression latest() {
                Script latest = script.get();
                if (bound == null || !latest.equals(current)) {
                    current = latest;
                    bound = binder.apply(latest);
                }
                return bound;
            }

            @Override
            public Value evaluate() {
                return latest().evaluate();
            }

            @Override
            public boolean test() {
                return latest().test();
            }
        };
    }

    public Expression bind(Scope scope) {
        Expression[] bound =
                statements.stream().map(statement -> bind(statement, scope)).toArray(Expression[]::new);
        return bound.length == 1 ? bound[0] : new Expression.Statements(bound);
    }

    private static Expression bind(Syntax syntax, Scope scope) {
        if (syntax instanceof Syntax.Literal literal) {
            return new Expression.Constant(literal.value());
        } else if (syntax instanceof Syntax.Name name) {
            return new Expression.Variable(scope.entry(name.key()));
        } else if (syntax instanceof Syntax.Unary unary) {
            return Arithmetic.unary(unary.operator(), bind(unary.operand(), scope));
        } else if (syntax instanceof Syntax.Binary binary) {
            return Arithmetic.binary(binary.operator(), bind(binary.left(), scope), bind(binary.right(), scope));
        } else if (syntax instanceof Syntax.Chain chain) {
            return Comparison.of(
                    chain.operators(),
                    chain.operands().stream()
                            .map(operand -> bind(operand, scope))
                            .toList());
        } else if (syntax instanceof Syntax.Choice choice) {
            return new Expression.Choice(
                    bind(choice.condition(), scope), bind(choice.then(), scope), bind(choice.otherwise(), scope));
        }
        Syntax.Assignment assignment = (Syntax.Assignment) syntax;
        return new Assignment(assignment.operator(), scope.entry(assignment.key()), bind(assignment.value(), scope));
    }

    @Override
    public String toString() {
        return source;
    }
}
