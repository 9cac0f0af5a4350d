import { expect, test } from "vitest";
import { granting } from "@/lib/core/permissions/permission-set";
import { renderMail } from "../mail/templates/render-mail";
import { reference } from "../mail/templates/variables";
import { templateOfWording } from "./template-of-wording";

const hostile = `<b>&"${reference("LINK")}$<TEXT_0>`;

const wording = (text, button = {}) => ({
  subject: text,
  heading: text,
  paragraphs: [[text, { strong: text }], [{ codeLines: [text, text] }]],
  button: { label: text, link: "https://portal.example/a?b=1&c=2", ...button },
  footnote: text,
});

test("every part of a notice stays text, whatever it contains", () => {
  const { template, values } = templateOfWording(wording(hostile));
  const { subject, html } = renderMail(template, "text/html", values);
  const escaped = `&lt;b&gt;&amp;&quot;${reference("LINK")}$&lt;TEXT_0&gt;`;
  expect(subject).toBe(hostile);
  expect(html).toContain(`<p>${escaped}<strong>${escaped}</strong></p>`);
  expect(html).toContain(`<p><code>${escaped}</code><br><code>${escaped}</code></p>`);
  expect(html.split(escaped)).toHaveLength(8);
  expect(html).toContain('href="https://portal.example/a?b=1&amp;c=2"');
});

test("a link with a live token is only among the recipient's own values", () => {
  const [link, readableWith] = ["https://portal.example/invite?token=secret", granting("identity")];
  const { template, values, live } = templateOfWording(wording("Hello", { link, readableWith }));
  expect(JSON.stringify([template, values])).not.toContain("secret");
  expect(renderMail(template, "text/html", { ...values, ...live.values }).html).toContain(`href="${link}"`);
  expect(live.readerRules).toEqual(readableWith);
});
