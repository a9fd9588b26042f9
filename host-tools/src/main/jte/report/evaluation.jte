@import org.ictal.host.page.Text
@import org.ictal.host.report.EvaluationCharts
@param org.ictal.host.evaluation.Evaluation evaluation
!{var all = evaluation.overall();}
!{var share = all.sensitivityInterval();}
!{var rate = all.falseAlarmsPerDayInterval();}
@template.report.evaluationHeader(
  tested = evaluation.tested(),
  split = evaluation.split(),
  folds = evaluation.folds(),
  notes = evaluation.notes(),
  extent = String.join(", ", evaluation.corpora().keySet()) + " · " + Text.count(evaluation.subjects().size(), "subject")
    + " · " + Text.count(all.recordings(), "recording"))

<dl class="tiles">
  @template.page.tile(
    label = "Seizures found",
    value = all.seizures() == 0 ? "–" : all.found() + " of " + all.seizures(),
    detail = all.seizures() == 0 ? "the data has none"
      : "95% interval " + Text.percent(share.low()) + " to " + Text.percent(share.high()))
  @template.page.tile(
    label = "False alarms",
    value = all.falseAlarms() + " in " + Text.number(all.backgroundHours(), 2) + " h",
    detail = "95% interval " + Text.rate(rate.low()) + " to " + Text.rate(rate.high()) + " a day")
  @template.page.tile(label = "Median delay", value = Text.duration(all.medianDelaySeconds()), detail = "of the seizures found")
  @template.page.tile(label = "Not monitored", value = Text.duration(3600 * all.unmonitoredHours()), detail = "starting up, or no usable signal")
</dl>

<div class="columns charts">
  @for(var each : EvaluationCharts.of(evaluation))
    @template.page.chart(each.chart(), each.caption())
  @endfor
</div>

<h2>Corpora</h2>
<p class="aside lead">A seizure is found if an alarm begins inside it; an alarm that begins anywhere else is false. Hours are
  monitored time outside seizures. Intervals take events to be independent, so the true uncertainty is larger.</p>
@template.report.figures("corpora", "Corpus", evaluation.corpora())

<h2>Subjects</h2>
@template.report.figures("subjects", "Subject", evaluation.subjects())

<h2>Sensitivity settings</h2>
!{var settings = new java.util.LinkedHashMap<String, org.ictal.host.scoring.Figures>();}
!{evaluation.sensitivities().forEach((name, setting) -> settings.put(name, setting.overall()));}
@template.report.figures("settings", "Setting", settings)

<div class="columns">
  <section>
    <h2>SzCORE</h2>
    <div class="card table">
      <table id="szcore">
        <thead>
          <tr><th>Mean ± deviation over subjects</th><th class="number">By event</th><th class="number">By sample</th></tr>
        </thead>
        <tbody>
          @for(String figure : new String[] {"Sensitivity", "Precision", "F1", "FalsePositivesPerDay"})
            <tr>
              <th>${figure.startsWith("False") ? "False positives a day" : figure}</th>
              @for(String kind : new String[] {"event", "sample"})
                !{var spread = evaluation.szcore().get(kind + figure);}
                <td class="number">@if(spread != null)${Text.number(spread.mean(), 2)} <small>± ${Text.number(spread.deviation(), 2)}</small>@endif</td>
              @endfor
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  </section>
  <section>
    <h2>Confusion matrix</h2>
    <div class="card table">
      !{var hops = all.confusion();}
      <table id="confusion">
        <thead><tr><th>Windows</th><th class="number">In alarm</th><th class="number">Not in alarm</th></tr></thead>
        <tbody>
          <tr><th>Seizure</th><td class="number">${Text.number(hops.truePositives(), 0)}</td><td class="number">${Text.number(hops.falseNegatives(), 0)}</td></tr>
          <tr><th>Background</th><td class="number">${Text.number(hops.falsePositives(), 0)}</td><td class="number">${Text.number(hops.trueNegatives(), 0)}</td></tr>
        </tbody>
      </table>
    </div>
  </section>
</div>

@if(!evaluation.seizures().isEmpty())
  <details id="seizures">
    <summary>${Text.count(evaluation.seizures().size(), "seizure")}, one by one</summary>
    <div class="card table long">
      <table>
        <thead><tr><th>Corpus</th><th>Recording</th><th class="number">Onset</th><th class="number">Length</th><th class="number">Delay</th></tr></thead>
        <tbody>
          @for(var each : evaluation.seizures())
            !{boolean missed = Double.isNaN(each.delaySeconds());}
            <tr><td>${each.corpus()}</td><td>${each.recording()}</td><td class="number">${Text.offset(each.onsetSeconds())}</td><td class="number">${Text.duration(each.durationSeconds())}</td><td class="number ${missed ? "bad" : ""}">${missed ? "missed" : Text.duration(each.delaySeconds())}</td></tr>
          @endfor
        </tbody>
      </table>
    </div>
  </details>
@endif
@if(!evaluation.falseAlarms().isEmpty())
  <details id="false-alarms">
    <summary>${Text.count(evaluation.falseAlarms().size(), "false alarm")}, one by one</summary>
    <div class="card table long">
      <table>
        <thead><tr><th>Corpus</th><th>Recording</th><th class="number">Time</th></tr></thead>
        <tbody>
          @for(var each : evaluation.falseAlarms())
            <tr><td>${each.corpus()}</td><td>${each.recording()}</td><td class="number">${Text.offset(each.timeSeconds())}</td></tr>
          @endfor
        </tbody>
      </table>
    </div>
  </details>
@endif
