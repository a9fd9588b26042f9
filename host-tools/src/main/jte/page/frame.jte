@param String title
@param String policy
@param String style
@param String body
@param String json
@param String script
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} · Ictal</title>
<style>$unsafe{style}</style>
</head>
<body>
<main>
<noscript><p class="notice bad">JavaScript is off, so the pictures are missing and nothing here is live.</p></noscript>
$unsafe{body}
</main>
<footer>Made by Ictal, which is not a certified medical device.</footer>
<script id="page-data" type="application/json">$unsafe{json}</script>
<script>$unsafe{script}</script>
</body>
</html>
