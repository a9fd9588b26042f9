@param String reference
@param boolean edges = false
<ul class="key explanation">
  <li><i class="for"></i>raised the probability</li>
  <li><i class="against"></i>lowered it</li>
  @if(edges)
    <li>A dashed edge counted by being weaker than in the reference.</li>
  @endif
</ul>
<p class="aside">
  Shapley values, measured against ${reference}. Each head has its own scale. The values show what the
  model responded to. They do not show where a seizure began, and are no diagnosis.
</p>
