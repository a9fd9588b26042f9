@param java.util.List<String> notes
@if(!notes.isEmpty())
  <section id="notes">
    <h2>Notes</h2>
    <ul class="card notes">
      @for(String note : notes)
        <li>${note}</li>
      @endfor
    </ul>
  </section>
@endif
