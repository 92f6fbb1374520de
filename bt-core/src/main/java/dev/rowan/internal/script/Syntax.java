package dev.rowan.internal.script;

import java.util.List;

/** A parsed expression, not yet bound to a blackboard. */
sealed interface Syntax {
    record Literal(Object value) implements Syntax {}

    record Name(String key) implements Syntax {}

    record Unary(String operator, Syntax operand) implements Syntax {}

    record Binary(String operator, Syntax left, Syntax right) implements Syntax {}

    /** A chain such as {@code 1 < x <= 5}, with one more operand than operators. */
    record Chain(List<String> operators, List<Syntax> operands) implements Syntax {}

    record Choice(Syntax condition, Syntax then, Syntax otherwise) implements Syntax {}

    record Assignment(String operator, String key, Syntax value) implements Syntax {}
}
