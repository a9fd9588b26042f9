@import org.ictal.host.explain.Explanation
@import org.ictal.host.explain.HeadPicture
@import org.ictal.host.page.Text
@param String title
@param String detail = ""
@param Explanation explanation
!{var kinds = explanation.largestKinds(6);}
!{double longest = kinds.stream().mapToDouble(kind -> Math.abs(kind.value())).reduce(0.01, Math::max);}
<article class="card explanation">
  <h3>${title}</h3>
  <p class="aside">
    ${detail} Probability ${Text.number(explanation.probability(), 2)}, against
    ${Text.number(explanation.referenceProbability(), 2)} in the reference.
  </p>
  <p class="why">${explanation.summary()}</p>
  <div class="parts">
    @if(explanation.electrodes().size() > 1)
      <figure>
        @template.explain.head(HeadPicture.of(explanation))
        @if(explanation.wholeHead() != 0)
          <figcaption>Not drawn: ${HeadPicture.signed(explanation.wholeHead())} from the head as a whole.</figcaption>
        @endif
      </figure>
    @endif
    <ul>
      @for(Explanation.Kind kind : kinds)
        <li>
          <span>${kind.phrase()}</span><b>${HeadPicture.signed(kind.value())}</b>
          <i class="${HeadPicture.tone(kind.value())}" style="width: ${HeadPicture.brief(100 * Math.abs(kind.value()) / longest)}%"></i>
        </li>
      @endfor
    </ul>
  </div>
</article>
