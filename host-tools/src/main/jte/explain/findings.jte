@import org.ictal.host.explain.Findings
@import org.ictal.host.page.Text
@param Findings model
!{int mostDrawn = 100;}
<header>
  <p class="kind">Explanation</p>
  <h1>Why the model gave its answers</h1>
  <p>Model ${model.model()}, ${Text.count(model.events().size(), "event")}</p>
</header>
@template.explain.key(model.reference(), model.events().stream().anyMatch(event -> !event.explanation().edges().isEmpty()))
@if(model.events().isEmpty())
  <p class="notice">There was no event to explain.</p>
@endif
@if(model.events().size() > 1)
  <section id="classes">
    <h2>${model.alarms() ? "Mean" : "Mean of each class"}</h2>
    <div class="columns">
      @for(Findings.ClassMean mean : model.classes())
        @template.explain.explanation(
            title = model.alarms() ? "All alarms" : mean.name(),
            detail = Text.count(mean.events(), "event") + ".",
            explanation = mean.explanation())
      @endfor
    </div>
  </section>
@endif
@if(!model.events().isEmpty())
  <section id="events">
    <h2>Each event</h2>
    @if(model.events().size() > mostDrawn)
      <p class="notice">The first ${mostDrawn} are drawn. The CSV and JSON files have them all.</p>
    @endif
    <div class="columns">
      @for(Findings.ExplainedEvent event : model.events().stream().limit(mostDrawn).toList())
        @template.explain.explanation(
            title = model.alarms()
                ? "Alarm at " + Text.offset(event.toSeconds())
                : event.answer() + (event.contradictsLabel() ? ", but labelled " + event.label() : ""),
            detail = event.recording() + ", " + Text.offset(event.fromSeconds()) + " to " + Text.offset(event.toSeconds()) + ".",
            explanation = event.explanation())
      @endfor
    </div>
  </section>
@endif
@template.page.notes(model.notes())
