@param String tested
@param String split
@param int folds
@param String extent
@param java.util.List<String> notes
<header>
  <p class="kind">Evaluation</p>
  <h1>${tested}</h1>
  <p>${extent} · ${folds == 0 ? "no split" : "split by " + split + " into " + folds + " folds"}</p>
</header>
@if(!notes.isEmpty())
  <ul class="notice warn" id="notes">
    @for(String note : notes)
      <li>${note}</li>
    @endfor
  </ul>
@elseif(folds == 0)
  <p class="notice">This scores a trained model. If it learnt from any of these people, the figures flatter it.</p>
@endif
