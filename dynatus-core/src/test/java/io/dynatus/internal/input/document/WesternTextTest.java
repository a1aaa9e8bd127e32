package io.dynatus.internal.input.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WesternTextTest {
    @ParameterizedTest
    @CsvSource({
        "Shift_JIS,山田",
        "Shift_JIS,青い机",
        "Shift_JIS,テスト",
        "Shift_JIS,東京",
        "EUC-JP,東京",
        "GBK,北京",
        "Big5,台北市",
        "EUC-KR,서울",
        "windows-1251,да",
        "KOI8-R,мир",
        "windows-1253,Αθήνα",
        "windows-1250,Wrocław",
        "IBM850,Müller"
    })
    void anotherCodePageIsNotWestern(String charset, String word) {
        assertThat(WesternText.isLikely(("name: " + word + "\n").getBytes(Charset.forName(charset))))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "été à l’hôtel",
                "Größe „groß“",
                "ação",
                "¿Qué? ¡Sí!",
                "5 € – “net”…",
                "cœur",
                "Jyväskylä",
                "20°C ±1",
                "m² ©"
            })
    void westernTextIs(String text) {
        assertThat(WesternText.isLikely(("name: " + text + "\n").getBytes(Charset.forName("windows-1252"))))
                .isTrue();
    }
}
