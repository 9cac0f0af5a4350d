import { escapeHtml } from "./escape-html";
import { commonValues, type Letterhead } from "./letterhead";

export function accentOf(_letterhead: Letterhead): string {
  return "#0b7062";
}

export function footerOf(letterhead: Letterhead): string {
  const { ORGANISATION, PORTAL_HOST } = commonValues(letterhead);
  return `Sent by ${ORGANISATION} from ${PORTAL_HOST}`;
}

/** The frame of every Markdown mail. Mail programs drop style sheets, hence the inline styles. */
export function inLayout(content: string, letterhead: Letterhead): string {
  return `<!doctype html>
<html lang="en">
<body style="margin:0; padding:24px 16px; background:#f4f4f5; color:#18181b; font:15px/1.6 -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif">
  <div style="max-width:480px; margin:0 auto; padding:28px 28px 14px; background:#ffffff; border:1px solid #e4e4e7; border-radius:12px; overflow-wrap:break-word">
    <p style="margin:0 0 20px; font-weight:600; color:${accentOf(letterhead)}">${escapeHtml(commonValues(letterhead).ORGANISATION)}</p>
${content.trim().replace(/^(?=<(?:p|h\d|ul|ol|hr|blockquote)\b)/gm, "    ")}
  </div>
  <p style="margin:16px 0 0; font-size:12px; color:#52525b; text-align:center">${escapeHtml(footerOf(letterhead))}</p>
</body>
</html>
`;
}
