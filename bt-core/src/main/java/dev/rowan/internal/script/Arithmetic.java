package dev.rowan.internal.script;

import dev.rowan.internal.value.Value;

/** The operators that compute: arithmetic, bits, logic and joining text. */
final class Arithmetic extends Expression {
    /** Joins if its right side is text, and otherwise adds. */
    static final String ADD_OR_JOIN = "+..";

    private static final int LONGEST_TEXT = 1 << 20;

    private final String operator;
    private final Expression left;
    private final Expression right;
    private final Value result = new Value();

    private Arithmetic(String operator, Expression left, Expression right) {
        this.operator = operator;
        this.left = left;
        this.right = right;
    }

    static Expression unary(String operator, Expression operand) {
        return switch (operator) {
            case "!" -> new Not(operand);
            case "-" -> new Arithmetic("-", new Constant(0), operand);
            default -> new Arithmetic("^", new Constant(-1), operand);
        };
    }

    static Expression binary(String operator, Expression left, Expression right) {
        return switch (operator) {
            case "&&", "||" -> new Logic(operator.equals("&&"), left, right);
            default -> new Arithmetic(operator, left, right);
        };
    }

    @Override
    public Value evaluate() {
        result.copy(left.evaluate());
        apply(operator, result, right.evaluate());
        return result;
    }

    /** Replaces the target with the result of an operator, which is told by its first character. */
    static void apply(String operator, Value target, Value operand) {
        char symbol = (operator.length() == ADD_OR_JOIN.length() && operand.text() != null) ? '.' : operator.charAt(0);
        if (symbol != '.' && target.isNumber() && operand.isNumber()) {
            target.setNumber(compute(symbol, target.number(), operand.number()));
        } else if (symbol == '.' || (symbol == '+' && target.text() != null && operand.text() != null)) {
            String joined = target.toString() + operand;
            if (joined.length() > LONGEST_TEXT) {
                throw new IllegalArgumentException("the joined text is longer than " + LONGEST_TEXT + " characters");
            }
            target.set(joined);
        } else {
            throw new IllegalArgumentException("'" + operator + "' needs numbers, but got '" + target + "' and '"
                    + operand + "'" + (symbol == '+' ? "; use '..' to join text and numbers" : ""));
        }
    }

    private static double compute(char symbol, double a, double b) {
        return switch (symbol) {
            case '+' -> a + b;
            case '-' -> a - b;
            case '*' -> a * b;
            case '/' -> a / b;
            case '&' -> (double) (bits(a) & bits(b));
            case '|' -> (double) (bits(a) | bits(b));
            default -> (double) (bits(a) ^ bits(b));
        };
    }

    private static long bits(double number) {
        if (number != Math.rint(number) || Math.abs(number) >= 0x1p63) {
            throw new IllegalArgumentException("bit operators need whole numbers, but got " + number);
        }
        return (long) number;
    }

    private static final class Not extends Expression.Test {
        private final Expression operand;

        Not(Expression operand) {
            this.operand = operand;
        }

        @Override
        public boolean test() {
            return !operand.test();
        }
    }

    /** Both sides are always evaluated, as in BehaviorTree.CPP. */
    private static final class Logic extends Expression.Test {
        private final boolean needsBoth;
        private final Expression left;
        private final Expression right;

        Logic(boolean needsBoth, Expression left, Expression right) {
            this.needsBoth = needsBoth;
            this.left = left;
            this.right = right;
        }

        @Override
        public boolean test() {
            boolean a = left.test();
            boolean b = right.test();
            return needsBoth ? a && b : a || b;
        }
    }
}
