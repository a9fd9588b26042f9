@import org.ictal.host.explain.HeadPicture
@import static org.ictal.host.explain.HeadPicture.brief
@import static org.ictal.host.explain.HeadPicture.signed
@import static org.ictal.host.explain.HeadPicture.tone
@param HeadPicture picture
<svg class="head" viewBox="-126 -118 252 234" role="img" aria-label="What each electrode and edge added">
  @if(picture.anatomical())
    <path class="outline" d="M-14 -98 L0 -114 L14 -98"></path>
    <ellipse class="outline" cx="-101" rx="8" ry="19"></ellipse>
    <ellipse class="outline" cx="101" rx="8" ry="19"></ellipse>
    <circle class="outline" r="100"></circle>
    <text class="side" x="-92" y="-88">L</text>
    <text class="side" x="92" y="-88">R</text>
  @endif
  @for(HeadPicture.Line line : picture.lines())
    <line class="${tone(line.value())}${line.weakened() ? " weakened" : ""}" x1="${brief(line.from().x())}" y1="${brief(line.from().y())}"
        x2="${brief(line.to().x())}" y2="${brief(line.to().y())}" stroke-width="${brief(line.width())}"
        opacity="${brief(0.25 + 0.6 * line.strength())}">
      <title>${line.from().label()} and ${line.to().label()}: ${signed(line.value())}</title>
    </line>
  @endfor
  @for(HeadPicture.Disc disc : picture.discs())
    !{double size = picture.radius() * (disc.rows().size() > 1 || disc.rows().get(0).length() > 3 ? 0.62 : 0.8);}
    <g class="${tone(disc.value())}" transform="translate(${brief(disc.x())} ${brief(disc.y())})">
      <title>${disc.label()}: ${signed(disc.value())}</title>
      <circle class="site" r="${brief(picture.radius())}"></circle>
      <circle class="wash" r="${brief(picture.radius())}" opacity="${brief(0.95 * disc.strength() * disc.strength())}"></circle>
      @for(int row = 0; row < disc.rows().size(); row++)
        <text font-size="${brief(size)}" y="${brief(size * (row - (disc.rows().size() - 1) / 2.0))}">${disc.rows().get(row)}</text>
      @endfor
    </g>
  @endfor
</svg>
