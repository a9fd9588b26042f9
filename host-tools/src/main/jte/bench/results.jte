@import java.time.temporal.ChronoUnit
@import org.ictal.host.bench.Check
@import org.ictal.host.page.Chart
@param org.ictal.host.bench.Results results
<header>
  <p class="kind">Bench test</p>
  <h1>${results.amplifier()}</h1>
  <p>Stimulus: ${results.stimulus()}.</p>
  <p>Model: ${results.model()}. Finished ${results.finished().truncatedTo(ChronoUnit.SECONDS).toString()}.</p>
</header>

<div id="verdict" class="notice ${results.passed() ? "good" : "bad"}">
  <b>${results.summary()}</b>
  @for(Check check : results.with(Check.Outcome.FAIL))
    <div>${check.complaint()}</div>
  @endfor
</div>

<h2>Results</h2>
<div class="card table">
  <table id="results">
    <thead>
      <tr>
        <th>Check</th>
        <th>Result</th>
        <th>Tolerance</th>
        @for(String channel : results.channels())
          <th class="number">${channel}</th>
        @endfor
      </tr>
    </thead>
    <tbody>
      @for(Check check : results.checks())
        !{String tone = switch (check.outcome()) { case PASS -> "good"; case FAIL -> "bad"; case NOT_RUN -> "warn"; };}
        <tr>
          <th class="nowrap">${check.title()}</th>
          <td><span class="badge ${tone}">${check.outcome().words()}</span></td>
          @if(check.readings().isEmpty())
            <td colspan="${results.channels().size() + 1}"><small>${check.method()}</small></td>
          @else
            <td class="nowrap">${check.tolerance()}</td>
          @endif
          @for(Check.Reading reading : check.readings())
            <td class="number ${reading.passed() ? "" : "bad"}">${reading.text()}</td>
          @endfor
          @if(check.readings().size() == 1)
            <td colspan="${results.channels().size() - 1}"><small>for the whole amplifier</small></td>
          @endif
        </tr>
      @endfor
    </tbody>
  </table>
</div>

<h2>Plots</h2>
<div class="columns">
  @for(Chart chart : results.plots())
    @template.page.chart(chart)
  @endfor
</div>

<h2>Methods</h2>
<ul class="card notes">
  @for(Check check : results.checks())
    @if(!check.readings().isEmpty())
      <li><b>${check.title()}.</b> ${check.method()}</li>
    @endif
  @endfor
</ul>
