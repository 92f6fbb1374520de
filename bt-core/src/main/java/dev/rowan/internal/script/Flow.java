package dev.rowan.internal.script;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Entries and literals whose values meet in a script, by being compared, assigned or tested.
 *
 * @param computed whether arithmetic or joined text is involved, so that the literals no longer show the boundaries
 * @param target the entry that is assigned to, if one is
 */
public record Flow(
        Set<String> keys,
        List<Object> literals,
        Use use,
        boolean computed,
        @Nullable String target) {
    /** What is done with them. */
    public enum Use {
        ASSIGNED,
        COMPARED,
        ORDERED,
        TESTED,
        SWITCHED
    }

    private static final Flow NOTHING = new Flow(Set.of(), List.of(), Use.ASSIGNED, false, null);

    private static final Flow TRUTH = new Flow(Set.of(), List.of(true, false), Use.ASSIGNED, false, null);

    private Flow and(Flow other) {
        return new Flow(
                Stream.concat(keys.stream(), other.keys.stream()).collect(Collectors.toSet()),
                Stream.concat(literals.stream(), other.literals.stream()).toList(),
                use,
                computed || other.computed,
                null);
    }

    private Flow as(Use how) {
        return new Flow(keys, literals, how, computed, null);
    }

    /** Adds the flows inside an expression to a list, and gives what its own value comes from. */
    static Flow of(Syntax syntax, List<Flow> all) {
        if (syntax instanceof Syntax.Literal literal) {
            return new Flow(Set.of(), List.of(literal.value()), Use.ASSIGNED, false, null);
        } else if (syntax instanceof Syntax.Name name) {
            return new Flow(Set.of(name.key()), List.of(), Use.ASSIGNED, false, null);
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
            return TRUTH;
        } else if (syntax instanceof Syntax.Choice choice) {
            tested(choice.condition(), all);
            return of(choice.then(), all).and(of(choice.otherwise(), all));
        }
        Syntax.Assignment assignment = (Syntax.Assignment) syntax;
        Syntax.Name target = new Syntax.Name(assignment.key());
        Flow flow = assignment.operator().matches(":?=")
                ? of(target, all).and(of(assignment.value(), all))
                : operated(assignment.operator(), List.of(target, assignment.value()), all);
        all.add(new Flow(flow.keys, flow.literals, Use.ASSIGNED, flow.computed, assignment.key()));
        return of(target, all);
    }

    static void tested(Syntax syntax, List<Flow> all) {
        all.add(of(syntax, all).as(Use.TESTED));
    }

    private static Flow operated(String operator, List<Syntax> operands, List<Flow> all) {
        if (Set.of("!", "&&", "||").contains(operator)) {
            operands.forEach(operand -> tested(operand, all));
            return TRUTH;
        }
        Flow joined = operands.stream()
                .map(operand -> of(operand, all))
                .reduce(new Flow(Set.of(), List.of(), Use.ASSIGNED, true, null), Flow::and);
        return operator.equals("..")
                ? new Flow(joined.keys, List.of(), Use.ASSIGNED, true, null)
                : joined.and(joined.literals.isEmpty() ? of(new Syntax.Literal(0.0), all) : NOTHING);
    }
}
