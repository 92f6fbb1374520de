package dev.rowan.internal.script;

import dev.rowan.bt.Input;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.value.Scope;
import dev.rowan.internal.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A parsed script. It is immutable, and is bound once to each blackboard that it runs on. */
public final class Script {
    /** The type of ports that hold a script. */
    public static final ValueType<Script> TYPE = ValueType.of("script", Script.class, Script::parse);

    private final String source;
    private final List<Syntax> statements;
    private final List<String> reads;
    private final List<Write> writes;

    /** An assignment, with the value if it is a literal. */
    public record Write(String key, @Nullable Object literal) {}

    Script(String source, List<Syntax> statements, Set<String> reads, List<Write> writes) {
        this.source = source;
        this.statements = List.copyOf(statements);
        this.reads = List.copyOf(reads);
        this.writes = List.copyOf(writes);
    }

    /** Parses, or throws {@link IllegalArgumentException} naming the character where the script goes wrong. */
    public static Script parse(String source) {
        return new Parser(source).script(source);
    }

    /** The keys that must exist for the script to run. */
    public List<String> reads() {
        return reads;
    }

    public List<Write> writes() {
        return writes;
    }

    /** How values meet in it. Its result is taken to be tested. */
    public List<Flow> flows() {
        List<Flow> flows = new ArrayList<>();
        statements.forEach(statement -> Flow.tested(statement, flows));
        return flows;
    }

    /** A script that is itself read from the blackboard, and bound again whenever it changes. */
    public static Expression bindLate(Input<Script> script, Scope scope) {
        return new Expression() {
            private @Nullable Script current;
            private @Nullable Expression bound;

            @Override
            public Value evaluate() {
                Script latest = script.get();
                if (bound == null || !latest.equals(current)) {
                    current = latest;
                    bound = latest.bind(scope);
                }
                return bound.evaluate();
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
