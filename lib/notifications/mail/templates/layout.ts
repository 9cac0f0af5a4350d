import { accentTokens, BUILT_IN_ACCENT } from "@/lib/core/branding/accent";
import type { Branding, Logo } from "@/lib/core/branding/schema";
import { escapeHtml } from "./escape-html";
import { LOGO_CID } from "./logo-part";
import { renderMarkdown } from "./render-markdown";
import { reference, substitute } from "./variables";

const FOOTER = `Sent by ${reference("ORGANISATION")} from ${reference("PORTAL_HOST")}`;

/** Outlook ignores `max-width`, so both sides are given. */
function logoTag({ width, height }: Logo): string {
  const scale = Math.min(180 / width, 36 / height);
  const size = `width="${Math.ceil(width * scale)}" height="${Math.ceil(height * scale)}"`;
  return `<img src="cid:${LOGO_CID}" alt="" ${size} style="margin-right:10px; vertical-align:middle">`;
}

interface InLayout {
  html: string;
  /** The same without the frame, for the mail's plain part. */
  bare: string;
}

/** Puts pieces of Markdown into the one frame. Mail programs drop style sheets, hence the inline styles. */
export function inLayout(pieces: string[], valueFor: (name: string) => string, branding: Branding): InLayout {
  const { accent } = accentTokens(branding.accent || BUILT_IN_ACCENT, "light");
  const content = pieces.map((piece) => renderMarkdown(piece, valueFor, accent)).join("");
  const footer = escapeHtml(substitute(FOOTER, valueFor));
  const html = `<!doctype html>
<html lang="en">
<body style="margin:0; padding:16px; background:#f4f4f5; color:#18181b; font:15px/1.6 -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif">
<div style="max-width:480px; margin:0 auto; padding:24px 24px 10px; background:#ffffff; border:1px solid #e4e4e7; border-radius:12px; overflow-wrap:break-word">
<p style="margin:0 0 16px; font-weight:600; color:${accent}">${branding.logo ? logoTag(branding.logo) : ""}${escapeHtml(valueFor("ORGANISATION"))}</p>

${content}
</div>
<p style="margin:12px 0 0; font-size:12px; color:#52525b; text-align:center">${footer}</p>
</body>
</html>
`;
  return { html, bare: `${content}<p>${footer}</p>` };
}
