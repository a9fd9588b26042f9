@import org.ictal.host.explain.AlarmWitness
@import org.ictal.host.page.Text
@param org.ictal.host.report.RecordingReport report
!{var alarms = report.explainAlarms();}
<section id="reasons">
  <h2>What raised ${report.alarms() == 1 ? "the alarm" : "each alarm"}</h2>
  @if(alarms.size() < report.alarms())
    <p class="aside lead">These are the first ${alarms.size()}. <code>ictal explain</code> gives them all.</p>
  @endif
  <div class="columns">
    @for(AlarmWitness.ExplainedAlarm alarm : alarms)
      !{String clock = report.clock(alarm.onsetSeconds());}
      @template.explain.explanation(
        title = "Alarm at " + Text.offset(alarm.onsetSeconds()) + (clock.isEmpty() ? "" : " (" + clock + ")"),
        explanation = alarm.explanation())
    @endfor
  </div>
  @template.explain.key(AlarmWitness.REFERENCE, alarms.stream().anyMatch(alarm -> !alarm.explanation().edges().isEmpty()))
</section>
