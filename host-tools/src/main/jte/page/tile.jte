@param String label
@param String value
@param String detail = ""
@param String tone = "plain"
<div class="tile ${tone}">
  <dt>${label}</dt>
  <dd><b>${value}</b><span>${detail}</span></dd>
</div>
