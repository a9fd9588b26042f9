@param java.util.List<java.util.List<String>> rows
<div class="card table">
  <table id="results">
    <thead>
      <tr>@for(String heading : rows.get(0))<th>${heading}</th>@endfor</tr>
    </thead>
    <tbody>
      @for(var row : rows.subList(1, rows.size()))
        <tr>@for(String cell : row)<td>${cell}</td>@endfor</tr>
      @endfor
    </tbody>
  </table>
</div>
