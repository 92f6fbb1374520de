package dev.rowan.internal.script;

import dev.rowan.bt.ValueType;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Scope;
import dev.rowan.internal.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Runs a script for a proof, where some values are unknown. An operator on known values is the real one. On an unknown
 * value it may give any result of the right kind, and may throw if it does so for any kind that the value could be.
 */
public final class OpenScript extends Expression {
    /** A value of which only the kinds are known. */
    public interface Unknown {
        /** One value of each kind that operators tell apart. */
        List<Object> witnesses();
    }

    /** What decides whatever the script cannot. */
    public interface Oracle {
        /** Reads an entry. It is then empty, known or {@link Unknown}. */
        void look(Entry entry);

        boolean isEmpty(Entry entry);

        void assign(Entry target, Value value);

        /** Is told, before each question, all that decides how the script goes on. */
        void at(List<Object> position);

        boolean either();

        Unknown unknown(ValueType<?> type);
    }

    private final Script script;
    private final Scope scope;
    private final Oracle oracle;
    private final List<Object> trail = new ArrayList<>();

    public OpenScript(Script script, Scope scope, Oracle oracle) {
        this.script = script;
        this.scope = scope;
        this.oracle = oracle;
    }

    @Override
    public Value evaluate() {
        return run(value -> value);
    }

    @Override
    public boolean test() {
        return run(this::truthOf);
    }

    private <T> T run(Function<Value, T> conclusion) {
        Value result = new Value();
        for (int i = 0; i < script.statements().size(); i++) {
            trail.clear();
            trail.addAll(List.of(this, i));
            result = valueOf(script.statements().get(i));
        }
        T concluded = conclusion.apply(result);
        oracle.at(List.of());
        return concluded;
    }

    private Oracle asking() {
        trail.add("");
        oracle.at(trail);
        return oracle;
    }

    private boolean either() {
        boolean answer = asking().either();
        trail.add(answer);
        return answer;
    }

    private Value valueOf(Syntax syntax) {
        if (syntax instanceof Syntax.Literal literal) {
            return cell(literal.value());
        } else if (syntax instanceof Syntax.Name name) {
            return read(scope.entry(name.key()));
        } else if (syntax instanceof Syntax.Unary unary) {
            Value operand = valueOf(unary.operand());
            return unary.operator().equals("!")
                    ? cell(!truthOf(operand))
                    : compute(operand, cell(0), (a, unused) -> Arithmetic.unary(unary.operator(), a));
        } else if (syntax instanceof Syntax.Binary binary) {
            return binary(binary);
        } else if (syntax instanceof Syntax.Chain chain) {
            return cell(holds(chain));
        } else if (syntax instanceof Syntax.Choice choice) {
            boolean first = decide(
                    valueOf(choice.condition()),
                    cell(0),
                    (a, unused) -> new Choice(a, new Constant(true), new Constant(false)));
            return valueOf(first ? choice.then() : choice.otherwise());
        }
        return assign((Syntax.Assignment) syntax);
    }

    private Value read(Entry entry) {
        asking().look(entry);
        trail.add(Variable.filled(entry).form());
        return constant(entry).value;
    }

    private Value binary(Syntax.Binary binary) {
        String operator = binary.operator();
        if (operator.equals("&&") || operator.equals("||")) {
            boolean left = truthOf(valueOf(binary.left()));
            boolean right = truthOf(valueOf(binary.right()));
            return cell(operator.equals("&&") ? left && right : left || right);
        }
        return compute(valueOf(binary.left()), valueOf(binary.right()), (a, b) -> Arithmetic.binary(operator, a, b));
    }

    private boolean holds(Syntax.Chain chain) {
        Value previous = valueOf(chain.operands().get(0));
        for (int i = 0; i < chain.operators().size(); i++) {
            Value next = valueOf(chain.operands().get(i + 1));
            List<String> operator = chain.operators().subList(i, i + 1);
            if (!decide(previous, next, (a, b) -> Comparison.of(operator, List.of(a, b)))) {
                return false;
            }
            previous = next;
        }
        return true;
    }

    private Value assign(Syntax.Assignment assignment) {
        Entry target = scope.entry(assignment.key());
        String operator = assignment.operator();
        if (operator.equals("=") && !target.isDeclared() && asking().isEmpty(target)) {
            throw Assignment.missing(target);
        }
        Value value = valueOf(assignment.value());
        if (operator.matches(":?=")) {
            asking().assign(target, value);
            trail.add(target.form());
        } else {
            target.copy(compute(read(target), value, (a, b) -> Arithmetic.binary(operator, a, b)));
        }
        return constant(target).value;
    }

    private boolean truthOf(Value value) {
        return decide(value, cell(0), (a, unused) -> Arithmetic.binary("||", a, new Constant(false)));
    }

    private boolean decide(Value a, Value b, BinaryOperator<Expression> operator) {
        List<Value> results = results(a, b, operator);
        return (isKnown(a) && isKnown(b)) ? results.get(0).number() != 0 : either();
    }

    private Value compute(Value a, Value b, BinaryOperator<Expression> operator) {
        List<Value> results = results(a, b, operator);
        if (isKnown(a) && isKnown(b)) {
            return results.get(0);
        }
        return cell(oracle.unknown(
                results.stream().allMatch(Value::isNumber)
                        ? ValueType.NUMBER
                        : results.stream().noneMatch(Value::isNumber) ? ValueType.TEXT : ValueType.ANY));
    }

    private List<Value> results(Value a, Value b, BinaryOperator<Expression> operator) {
        List<Value> results = new ArrayList<>(1);
        IllegalArgumentException refusal = null;
        for (Value left : witnessesOf(a)) {
            for (Value right : witnessesOf(b)) {
                try {
                    results.add(operator.apply(constant(left), constant(right)).evaluate());
                } catch (IllegalArgumentException e) {
                    refusal = e;
                }
            }
        }
        if (refusal != null && (results.isEmpty() || either())) {
            throw refusal;
        }
        return results;
    }

    private static boolean isKnown(Value value) {
        return value.isNumber() || !(value.get() instanceof Unknown);
    }

    private static List<Value> witnessesOf(Value value) {
        return !value.isNumber() && value.get() instanceof Unknown unknown
                ? unknown.witnesses().stream().map(OpenScript::cell).toList()
                : List.of(value);
    }

    private static Value cell(Object content) {
        return new Constant(content).value;
    }

    private static Constant constant(Value value) {
        Constant constant = new Constant(0);
        constant.value.copy(value);
        return constant;
    }
}
