@param String band
<header>
  <p class="kind">Live view</p>
  <p id="source">&nbsp;</p>
</header>

<%-- It begins as not live, and only a fresh answer from the server changes that. --%>
<div id="banner" data-state="NOT LIVE">
  <h1 id="state" role="alert">NOT LIVE</h1>
  <p id="detail">Connecting.</p>
  <p id="score"></p>
</div>

<div id="pictures" class="stale">
  <figure class="card">
    <div class="row">
      <h3>EEG</h3>
      <select id="gain" aria-label="Microvolts between traces">
        @for(int microvolts : new int[] {20, 50, 100, 200, 500, 1000, 5000})
          <option value="${microvolts}" selected="${microvolts == 200}">${microvolts} µV a row</option>
        @endfor
      </select>
    </div>
    <canvas id="eeg" role="img" aria-label="The latest seconds of EEG"></canvas>
    <figcaption>${band}, hum removed, reference as recorded, negative up.</figcaption>
  </figure>
  <figure class="card" id="electrodes">
    <h3>Contact and graph</h3>
    <div id="head"></div>
    <ul id="contacts"></ul>
    <p class="aside" id="advice"></p>
    <figcaption>Sizes are RMS over the last second. A bold line joins channels that are large together.</figcaption>
  </figure>
  <figure class="card">
    <div class="row"><h3>Score</h3><span class="aside" id="alarms"></span></div>
    <div id="scores" role="img" aria-label="The score over the last three minutes"></div>
  </figure>
</div>
<p class="aside">This page makes no sound and alerts nobody. It is no substitute for the wearable's own alarm.</p>
