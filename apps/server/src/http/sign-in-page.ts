const STYLE = `
  * { box-sizing: border-box; }
  body { margin: 0; min-height: 100vh; display: grid; place-items: center; background: #f4f6f8; color: #1c2430;
    font: 15px/1.5 system-ui, sans-serif; }
  main { width: min(380px, 100vw - 32px); padding: 32px; background: #fff; border: 1px solid #dde2e8; border-radius: 10px; }
  h1 { margin: 0; font-size: 22px; }
  p { margin: 4px 0 20px; color: #566170; }
  label { font-weight: 600; }
  input, button { width: 100%; padding: 9px 12px; border-radius: 6px; font: inherit; }
  input { margin: 6px 0 16px; border: 1px solid #8793a2; }
  input[aria-invalid] { border-color: #b42318; outline-color: #b42318; }
  button { border: 0; background: #1f5fd1; color: #fff; font-weight: 600; cursor: pointer; }
  :focus-visible { outline: 2px solid #1f5fd1; outline-offset: 1px; }
  #problem { margin: -8px 0 16px; color: #b42318; }`;

/** `problem` is the server's own words, never a user's. The form posts to the page's address, query and all. */
export function signInPage(problem?: string): string {
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="icon" href="data:,">
  <title>Sign in to Regraft</title>
  <style>${STYLE}</style>
</head>
<body>
  <main>
    <h1>Sign in to Regraft</h1>
    <p>Whoever runs this server can give you its access token.</p>
    <form method="post">
      <label for="token">Access token</label>
      <input id="token" name="token" type="password" autocomplete="current-password" required autofocus
        ${problem ? 'aria-invalid="true" aria-describedby="problem"' : ''}>
      ${problem ? `<p id="problem" role="alert">${problem}</p>` : ''}
      <button>Sign in</button>
    </form>
  </main>
</body>
</html>
`;
}
