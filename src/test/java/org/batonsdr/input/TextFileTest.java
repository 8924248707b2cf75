package org.batonsdr.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    private static String warningsOn(String text, String encoding) {
        PrintStream before = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, UTF_8));
        try {
            assertThat(TextFile.decode(text.getBytes(Charset.forName(encoding)), "x.yaml"))
                    .isEqualTo(text);
        } finally {
            System.setErr(before);
        }
        return printed.toString(UTF_8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Windows-1252 | Größe der Übertragung ± 2 dB
            Windows-1252 | Comparação à 5 µs – “relé”
            Windows-1251 | Опыт
            Windows-1251 | Тест
            Windows-1251 | код Гоппы и ретранслятор № 2
            GBK          | 实验
            GBK          | 中文
            GBK          | 编码协作，α=3
            Big5         | 編碼合作實驗
            Shift_JIS    | 中継のテスト
            EUC-KR       | 부호화 협력 실험
            """)
    void aLegacyEncodingIsReadAndNamed(String encoding, String name) {
        assertThat(warningsOn("name: " + name + "\nseed: 1\n", encoding)).contains("x.yaml", encoding);
    }

    @Test
    void unicodeAndCommentsCallForNoWarning() {
        assertThat(warningsOn("name: 实验\n", "UTF-8")).doesNotContain("x.yaml");
        assertThat(warningsOn("# Опыт\nseed: 1 # второй\n", "Windows-1251")).doesNotContain("x.yaml");
    }

    @Test
    void aCodeWrittenOutInFourMillionCharactersIsOneValue() {
        String code = "ldpc(" + "12345.".repeat(690_000) + ")";
        assertThat(YamlDocument.parse("source: " + code, "plan").get("source").text())
                .hasSameSizeAs(code);
    }
}
