import { html } from "hono/html";

export const PLAIN_PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

/** For the few answers that must carry an error status, or that are shown on an application's host. */
export function plainPage(title: string, text: string, link: { href: string; label: string }): string {
  return String(html`<!doctype html>
<html lang="en" style="color-scheme: light dark">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} · Keystead</title>
<main style="max-width: 28rem; margin: 18vh auto; padding: 0 1rem; font: 15px/1.6 system-ui, sans-serif">
  <h1 style="font-size: 1.375rem">${title}</h1>
  <p style="overflow-wrap: anywhere">${text}</p>
  <p><a href="${link.href}">${link.label}</a></p>
</main>
</html>`);
}
