@import org.ictal.host.prediction.CurveCharts
@import org.ictal.host.prediction.StudyFiles
@param org.ictal.host.prediction.SegmentStudy study
<header>
  <p class="kind">Reproduction</p>
  <h1>Prediction on segments</h1>
  <p>Quantised models · five folds by file · shares in percent</p>
</header>
@template.prediction.table(StudyFiles.results(study))
@template.page.notes(study.notes())
<h2>Learning curves</h2>
<div class="columns">
  @for(var row : study.rows())
    @for(var chart : CurveCharts.of(row.method(), row.learningCurve(), row.epochs()))
      @template.page.chart(chart, row.states())
    @endfor
  @endfor
</div>
