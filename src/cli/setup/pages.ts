function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${escape(title)}</title>
<style>
  :root { color-scheme: light dark }
  body { font: 1rem/1.5 system-ui; max-width: 40rem; margin: 4rem auto; padding: 0 1rem }
  button { font: inherit; padding: .5rem 1rem }
</style>
<h1>${escape(title)}</h1>
${body}
</html>`;
}

export function startPage(action: URL, manifest: object, webhook: string): string {
  return page(
    "Register initlint",
    `<p>GitHub will ask for the App's name, and then send you back here. Its webhooks will go to <code>${escape(webhook)}</code>.</p>
<form method="post" action="${escape(action.href)}">
  <input type="hidden" name="manifest" value="${escape(JSON.stringify(manifest))}">
  <button>Continue on ${escape(action.host)}</button>
</form>`,
  );
}

export function donePage(file: string, installUrl: string): string {
  return page(
    "The App is registered",
    `<p>Its credentials are in <code>${escape(file)}</code>. Start <code>initlint serve</code>, then
<a href="${escape(installUrl)}">install the App on your repositories</a>.</p>`,
  );
}

export function problemPage(problem: string): string {
  return page("That did not work", `<p>${escape(problem)}</p>`);
}
