@import org.ictal.host.page.Text
@param org.ictal.host.evaluation.ClassEvaluation evaluation
!{var windows = evaluation.windows();}
@template.report.evaluationHeader(
  tested = evaluation.tested(),
  split = evaluation.split(),
  folds = evaluation.folds(),
  notes = evaluation.notes(),
  extent = String.join(", ", evaluation.classes()) + " · " + Text.count(evaluation.features(), "feature"))

<dl class="tiles">
  @template.page.tile(label = "Accuracy by window", value = Text.percent(windows.accuracy()), detail = Text.count(windows.count(), "window"))
  @template.page.tile(label = "Accuracy by event", value = Text.percent(evaluation.events().accuracy()), detail = Text.count(evaluation.events().count(), "event"))
  @template.page.tile(label = "Weighted F1", value = Text.number(windows.weightedF1(), 2), detail = "by window")
  @template.page.tile(label = "AUC", value = Text.number(windows.auc(), 3), detail = "the last class against the rest")
</dl>

<div class="columns">
  @template.report.confusion("Windows", evaluation.classes(), windows)
  @template.report.confusion("Events", evaluation.classes(), evaluation.events())
</div>

<h2>Subjects</h2>
<div class="card table long">
  <table id="subjects">
    <thead>
      <tr><th>Subject</th><th class="number">Windows</th><th class="number">Accuracy</th><th class="number">AUC</th><th class="number">Log loss</th></tr>
    </thead>
    <tbody>
      @for(var subject : evaluation.subjects().entrySet())
        !{var each = subject.getValue();}
        <tr><th>${subject.getKey()}</th><td class="number">${each.count()}</td><td class="number">${Text.percent(each.accuracy())}</td><td class="number">${Text.number(each.auc(), 3)}</td><td class="number">${Text.number(each.logLoss(), 3)}</td></tr>
      @endfor
    </tbody>
  </table>
</div>
