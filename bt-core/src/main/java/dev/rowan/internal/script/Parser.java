package dev.rowan.internal.script;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses a script by precedence climbing, and notes which entries it reads and writes. */
final class Parser {
    private static final int MAX_DEPTH = 200;
    private static final int ASSIGNMENT = 1;
    private static final int CHOICE = 2;
    private static final int COMPARISON = 5;
    private static final int PRODUCT = 9;
    private static final int PREFIX = 10;

    private final Lexer lexer;
    private final Map<String, Object> constants;
    private boolean mixesLogic;
    private final Set<String> reads = new LinkedHashSet<>();
    private final List<Script.Write> writes = new ArrayList<>();
    private Lexer.Token token;
    private int depth;

    Parser(String source, Map<String, Object> constants) {
        this.constants = constants;
        lexer = new Lexer(source);
        token = lexer.next();
    }

    Script script(String source) {
        List<Syntax> statements = new ArrayList<>();
        do {
            statements.add(expression(0));
            while (token.text().equals(";")) {
                advance();
            }
        } while (token.kind() != Lexer.Kind.END);
        return new Script(source, statements, reads, writes, mixesLogic);
    }

    private int strength() {
        return switch (token.text()) {
            case ":=", "=", "+=", "-=", "*=", "/=" -> ASSIGNMENT;
            case "?" -> CHOICE;
            case "||" -> 3;
            case "&&" -> 4;
            case "==", "!=", "<", ">", "<=", ">=" -> COMPARISON;
            case "|", "^" -> 6;
            case "&" -> 7;
            case "+", "-", ".." -> 8;
            case "*", "/" -> PRODUCT;
            default -> -1;
        };
    }

    private Syntax expression(int weakest) {
        int outer = depth;
        deepen();
        Syntax left = operand();
        for (int strength = strength(); strength >= weakest; strength = strength()) {
            deepen();
            left = switch (strength) {
                case ASSIGNMENT -> assignment(left);
                case CHOICE -> choice(left);
                case COMPARISON -> chain(left);
                default -> binary(left, strength);
            };
        }
        depth = outer;
        return left;
    }

    private Syntax binary(Syntax left, int strength) {
        String operator = advance().text();
        if (operator.equals("..")) {
            return new Syntax.Binary(operator, left, joinedSum());
        }
        if (!operator.equals("||")) {
            return new Syntax.Binary(operator, left, expression(strength + 1));
        }
        Syntax right = expression(strength + 2);
        while (token.text().equals("&&")) {
            mixesLogic = true;
            deepen();
            right = new Syntax.Binary(advance().text(), right, expression(strength + 2));
        }
        return new Syntax.Binary(operator, left, right);
    }

    /** In {@code 'n' .. a + 1}, BehaviorTree.CPP 4.8 adds first. 4.10 joins first, which only works if the last is text too. */
    private Syntax joinedSum() {
        Syntax sum = expression(PRODUCT);
        while (token.text().equals("+") || token.text().equals("-")) {
            deepen();
            sum = new Syntax.Binary(
                    advance().text().equals("+") ? Arithmetic.ADD_OR_JOIN : "-", sum, expression(PRODUCT));
        }
        return sum;
    }

    /** Each operator in a row nests the syntax one level deeper, just as a bracket does. */
    private void deepen() {
        if (++depth > MAX_DEPTH) {
            throw Lexer.error(
                    token.position(), "nested deeper than the limit of " + MAX_DEPTH + "; split it into statements");
        }
    }

    private Syntax operand() {
        Lexer.Token first = advance();
        if (first.kind() == Lexer.Kind.LITERAL) {
            return new Syntax.Literal(first.value());
        }
        if (first.kind() == Lexer.Kind.NAME && constants.containsKey(first.text())) {
            if (strength() == ASSIGNMENT) {
                throw Lexer.error(first.position(), "'" + first.text() + "' is a constant, and cannot be assigned to");
            }
            return new Syntax.Literal(constants.get(first.text()));
        }
        if (first.text().equals("+") && token.value() instanceof Double) {
            return operand();
        }
        if (first.kind() == Lexer.Kind.NAME) {
            if (!token.text().equals(":=")) {
                reads.add(first.text());
            }
            return new Syntax.Name(first.text());
        }
        return switch (first.text()) {
            case "-", "!", "~" -> new Syntax.Unary(first.text(), expression(PREFIX));
            case "(" -> closedBy(")");
            default -> throw expected("a value", first);
        };
    }

    private Syntax closedBy(String symbol) {
        Syntax inner = expression(0);
        if (!token.text().equals(symbol)) {
            throw expected("'" + symbol + "'", token);
        }
        advance();
        return inner;
    }

    private Syntax assignment(Syntax target) {
        Lexer.Token operator = advance();
        if (!(target instanceof Syntax.Name name)) {
            throw Lexer.error(operator.position(), "only an entry can be assigned to; to compare, write '=='");
        }
        Syntax value = expression(0);
        if (operator.text().equals(":=") || operator.text().equals("=")) {
            writes.add(new Script.Write(name.key(), value instanceof Syntax.Literal literal ? literal.value() : null));
        }
        return new Syntax.Assignment(operator.text(), name.key(), value);
    }

    private Syntax choice(Syntax condition) {
        advance();
        return new Syntax.Choice(condition, closedBy(":"), expression(CHOICE));
    }

    private Syntax chain(Syntax first) {
        List<String> operators = new ArrayList<>();
        List<Syntax> operands = new ArrayList<>(List.of(first));
        while (strength() == COMPARISON) {
            operators.add(advance().text());
            operands.add(expression(COMPARISON + 1));
        }
        return new Syntax.Chain(operators, operands);
    }

    private Lexer.Token advance() {
        Lexer.Token current = token;
        token = lexer.next();
        return current;
    }

    private static IllegalArgumentException expected(String what, Lexer.Token found) {
        String shown = found.kind() == Lexer.Kind.END ? "the end" : "'" + found.text() + "'";
        return Lexer.error(found.position(), "expected " + what + " but found " + shown);
    }
}
