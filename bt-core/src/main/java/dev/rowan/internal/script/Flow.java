package dev.rowan.internal.script;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Entries and literals whose values meet in a script, by being compared, assigned or tested.
 *
 * @param computed whether arithmetic or joined text is involved, so that the literals no longer show the boundaries
 */
public record Flow(Set<String> keys, List<Object> literals, Use use, boolean computed) {
    /** What is done with them. */
    public enum Use {
        ASSIGNED,
        COMPARED,
        ORDERED,
        TESTED
    }

    private static final Flow NOTHING = new Flow(Set.of(), List.of(), Use.ASSIGNED, false);

    private Flow and(Flow other) {
        return new Flow(
                Stream.concat(keys.stream(), other.keys.stream()).collect(Collectors.toSet()),
                Stream.concat(literals.stream(), other.literals.stream()).toList(),
                use,
                computed || other.computed);
    }

    private Flow as(Use how) {
        return new Flow(keys, literals, how, computed);
    }

    /** Adds the flows inside an expression to a list, and gives what its own value comes from. */
    static Flow of(Syntax syntax, List<Flow> all) {
        if (syntax instanceof Syntax.Literal literal) {
            return new Flow(Set.of(), List.of(literal.value()), Use.ASSIGNED, false);
        } else if (syntax instanceof Syntax.Name name) {
            return new Flow(Set.of(name.key()), List.of(), Use.ASSIGNED, false);
        } else if (syntax instanceof Syntax.Unary unary) {
            if (unary.operator().equals("-")
                    && unary.operand() instanceof Syntax.Literal literal
                    && literal.value() instanceof Double number) {
                return of(new Syntax.Literal(-number), all);
            }
            return operated(unary.operator(), List.of(unary.operand()), all);
        } else if (syntax instanceof Syntax.Binary binary) {
            return operated(binary.operator(), List.of(binary.left(), binary.right()), all);
        } else if (syntax instanceof Syntax.Chain chain) {
            Flow operands =
                    chain.operands().stream().map(operand -> of(operand, all)).reduce(NOTHING, Flow::and);
            all.add(operands.as(Set.of("==", "!=").containsAll(chain.operators()) ? Use.COMPARED : Use.ORDERED));
            return NOTHING;
        } else if (syntax instanceof Syntax.Choice choice) {
            tested(choice.condition(), all);
            return of(choice.then(), all).and(of(choice.otherwise(), all));
        }
        Syntax.Assignment assignment = (Syntax.Assignment) syntax;
        Syntax.Name target = new Syntax.Name(assignment.key());
        Flow flow = assignment.operator().matches(":?=")
                ? of(target, all).and(of(assignment.value(), all))
                : operated(assignment.operator(), List.of(target, assignment.value()), all);
        all.add(flow.as(Use.ASSIGNED));
        return NOTHING;
    }

    static void tested(Syntax syntax, List<Flow> all) {
        all.add(of(syntax, all).as(Use.TESTED));
    }

    private static Flow operated(String operator, List<Syntax> operands, List<Flow> all) {
        if (Set.of("!", "&&", "||").contains(operator)) {
            operands.forEach(operand -> tested(operand, all));
            return NOTHING;
        }
        Flow joined = operands.stream()
                .map(operand -> of(operand, all))
                .reduce(new Flow(Set.of(), List.of(), Use.ASSIGNED, true), Flow::and);
        return operator.equals("..")
                ? new Flow(joined.keys, List.of(), Use.ASSIGNED, true)
                : joined.and(joined.literals.isEmpty() ? of(new Syntax.Literal(0.0), all) : NOTHING);
    }
}
