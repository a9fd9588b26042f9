@param org.ictal.host.page.Chart chart
@param String caption = ""
<figure class="card">
  <h3>${chart.title()}</h3>
  <div data-chart="${org.ictal.host.page.Json.of(chart)}" role="img" aria-label="${chart.title()}"></div>
  @if(!caption.isEmpty())
    <figcaption>${caption}</figcaption>
  @endif
</figure>
