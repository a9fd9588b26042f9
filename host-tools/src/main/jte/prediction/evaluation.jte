@import org.ictal.host.page.Text
@import org.ictal.host.prediction.CurveCharts
@param org.ictal.host.prediction.PredictionEvaluation evaluation
!{var skill = evaluation.overall();}
@template.report.evaluationHeader(
  tested = evaluation.tested(),
  split = evaluation.split(),
  folds = evaluation.folds(),
  notes = evaluation.notes(),
  extent = evaluation.spans())

<dl class="tiles">
  @template.page.tile(label = "Sensitivity", value = Text.percent(skill.sensitivity()), detail = skill.predicted() + " of " + Text.count(skill.seizures(), "lead seizure"))
  @template.page.tile(label = "By chance", value = Text.percent(skill.chanceSensitivity()), detail = evaluation.conclusion())
  @template.page.tile(label = "Time in warning", value = Text.percent(skill.timeInWarning()), detail = Text.count(skill.warnings(), "warning"))
  @template.page.tile(label = "AUC", value = Text.number(evaluation.windows().auc(), 3), detail = Text.count(evaluation.windows().count(), "window"))
</dl>

<h2>Subjects</h2>
@template.prediction.table(evaluation.table())
<div class="columns">
  @for(var chart : CurveCharts.of("Learning", evaluation.learningCurve(), evaluation.epochs()))
    @template.page.chart(chart)
  @endfor
</div>
