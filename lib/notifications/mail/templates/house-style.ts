interface Letter {
  heading: string;
  /** HTML, one paragraph each. */
  paragraphs: string[];
  button: { label: string; link: string };
  footnote: string;
}

/** The source of a shipped template. Mail programs drop style sheets, hence the inline styles. */
export function inHouseStyle({ heading, paragraphs, button, footnote }: Letter): string {
  return `<!doctype html>
<html lang="en">
<body style="margin:0; padding:32px 16px; background:#f4f4f5; color:#18181b; font:15px/1.6 -apple-system, 'Segoe UI', Helvetica, Arial, sans-serif">
  <div style="max-width:480px; margin:0 auto; padding:32px; background:#ffffff; border:1px solid #e4e4e7; border-radius:12px">
    <p style="margin:0 0 20px; font-weight:600; color:#0f766e">Keystead</p>
    <h1 style="margin:0 0 12px; font-size:20px; line-height:1.3">${heading}</h1>
${paragraphs.map((paragraph) => `    <p>${paragraph}</p>`).join("\n")}
    <p style="margin:28px 0">
      <a href="${button.link}" style="padding:11px 20px; background:#0f766e; color:#ffffff; font-weight:600; text-decoration:none; border-radius:8px">${button.label}</a>
    </p>
    <p style="margin:0; font-size:13px; color:#52525b">${footnote}</p>
  </div>
</body>
</html>
`;
}
