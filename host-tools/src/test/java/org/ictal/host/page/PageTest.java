package org.ictal.host.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
    @TempDir
    Path folder;

    @Test
    void hostileTextStaysTextInTitleChartAndData() throws IOException {
        Chart.Axis axis = Chart.Axis.logarithmic(Browser.HOSTILE);
        Chart.Line line = new Chart.Line(Browser.HOSTILE, List.of(1.0, Double.NaN, 3.0));
        Chart chart = new Chart(Browser.HOSTILE, axis, axis, List.of(1.0, 10.0, 100.0), List.of(line));
        String html = new Page(Browser.HOSTILE)
                .withCharts()
                .withEeg()
                .withData(Browser.HOSTILE)
                .render("page/notes.jte", List.of(Browser.HOSTILE));
        Browser browser = Browser.open(Files.writeString(folder.resolve("page.html"), html));

        browser.driver()
                .executeScript(
                        "const node = document.querySelector('main').appendChild(element('div', '', ''));"
                                + "node.dataset.chart = arguments[0]; drawChart(node)",
                        Json.of(chart));

        assertThat(browser.driver().getTitle()).startsWith(Browser.HOSTILE);
        assertThat(browser.driver().executeScript("return pageData")).isEqualTo(Browser.HOSTILE);
        assertThat(browser.texts("#notes li")).containsExactly(Browser.HOSTILE);
        assertThat(browser.texts(".u-label")).contains(Browser.HOSTILE);
        browser.assertSound();
    }

    @Test
    void markupThatGotInCouldNeitherRunNorLoad() throws IOException {
        String html = new Page("Policy")
                .render("page/notes.jte", List.of("here"))
                .replace("<li>here", "<li><img src='beside.png' onerror=\"document.title='run'\">");
        Browser browser = Browser.open(Files.writeString(folder.resolve("page.html"), html));

        assertThat(browser.driver().getTitle()).startsWith("Policy");
        assertThat(browser.complaints()).anyMatch(complaint -> complaint.contains("img-src"));
    }

    @Property(seed = "1")
    void embeddedJsonReadsBackAndHoldsNoTag(@ForAll @Chars({'<', '/', '\\', '"', 'u', '!', '\n'}) String text)
            throws IOException {
        String json = Json.of(text);

        assertThat(json).doesNotContain("<");
        assertThat(new ObjectMapper().readValue(json, String.class)).isEqualTo(text);
    }

    @Test
    void aShareIsNeverRoundedToAllOrNone() {
        assertThat(List.of(0.0, 0.001, 0.5, 0.999, 1.0, Double.NaN))
                .map(Text::percent)
                .containsExactly("0%", "<1%", "50%", ">99%", "100%", "–");
    }
}
