package dev.rowan.internal.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.internal.value.Scope;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    private static String run(String code) {
        return Script.parse(code).bind(new Scope()).evaluate().toString();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            1 + 2 * 3 => 7
            (1 + 2) * -3 => -9
            7 / 2 => 3.5
            10 - 3 - 2 => 5
            0x1F & 6 | 8 => 14
            ~5 ^ 1 => -5
            1.5e2 => 150
            1 < 2 < 3 => true
            3 > 2 > 2 => false
            0.1 + 0.2 == 0.3 => true
            'a' + "b" .. 3 => ab3
            'abc' < 'abd' => true
            '3' == 3 => true
            !0 && (0 || 2) => true
            0 ? 'a' : 1 ? 'b' : 'c' => b
            a := 2; a *= 4; a -= 1; a /= 2;; a => 3.5
            a := 1; a + (a := 5) => 6
            a := 1; true || (a := 2); a => 2
            a := 1; a = '4'; a + 1 => 5
            """)
    void evaluates(String code, String expected) {
        assertThat(run(code)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            1 + => at character 4 of the script: expected a value but found the end
            (1 => expected ')'
            'open => no closing quote
            {a} > 1 => without braces
            1 = 2 => to compare, write '=='
            12abc => not a valid number
            a = 1 => create it with :=
            b + 1 => 'b', which has no value yet
            'a' * 2 => needs numbers
            a := 1; a = 'x' => holds a number
            1.5 & 1 => whole numbers
            """)
    void explainsMistakes(String code, String message) {
        assertThatThrownBy(() -> run(code))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "!", "1+", "a:=", "1?1:"})
    void refusesDeepNestingOfEveryKind(String opening) {
        assertThatThrownBy(() -> run(opening.repeat(100_000) + "1")).hasMessageContaining("limit of 200");
    }

    @Property(seed = "1", tries = 3000)
    void anyTextGivesAScriptOrALocatedError(@ForAll("soup") String code) {
        Script script;
        try {
            script = Script.parse(code);
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageMatching("(?s)at character \\d+ of the script: .+");
            return;
        }
        Scope scope = new Scope();
        scope.set("a", 1);
        scope.set("b", "text");
        try {
            assertThat(script.bind(scope).evaluate().isEmpty()).isFalse();
        } catch (IllegalArgumentException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }

    @Provide
    Arbitrary<String> soup() {
        Arbitrary<String> operand = Arbitraries.of(
                "a", "b", "@a", "c", "1", "0x", "2.5", "1e999", "'t'", "'", "true", "(a", "b)", "-a", "é", "");
        Arbitrary<String> operator =
                Arbitraries.of("+", "..", ".", "<", "==", ":=", "=", "/=", "&&", "&", "?", ":", ";", " ", "~", "\0");
        return operand.flatMap(first -> operator.flatMap(op -> operand.map(next -> op + next))
                .list()
                .ofMaxSize(4)
                .map(rest -> first + String.join("", rest)));
    }
}
