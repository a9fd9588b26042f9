@import org.ictal.host.page.Text
@param String title
@param java.util.List<String> classes
@param org.ictal.host.evaluation.ClassScores scores
<section>
  <h2>${title}</h2>
  <div class="card table">
    <table class="confusion">
      <thead>
        <tr>
          <th>True class, predicted as</th>
          @for(String name : classes)
            <th class="number">${name}</th>
          @endfor
          <th class="number">Right</th>
        </tr>
      </thead>
      <tbody>
        @for(int truth = 0; truth < classes.size(); truth++)
          !{var counts = scores.confusion().get(truth);}
          !{double total = Math.max(1, counts.stream().mapToInt(Integer::intValue).sum());}
          <tr>
            <th>${classes.get(truth)}</th>
            @for(int count : counts)
              <td class="number" style="background: rgb(31 102 179 / ${Text.number(0.4 * count / total, 2)})">${Text.number(count, 0)}</td>
            @endfor
            <td class="number">${Text.percent(scores.classAccuracy().get(truth))}</td>
          </tr>
        @endfor
      </tbody>
    </table>
  </div>
</section>
