// biome-ignore-all lint/suspicious/noTemplateCurlyInString: mail templates write their variables so

import fc from "fast-check";
import { expect, test } from "vitest";
import { noBranding } from "@/lib/core/branding/branding";
import { checkTemplate } from "./check-template";
import { renderMail } from "./render-mail";

const letterhead = { branding: noBranding, url: "https://keys.example.org" };
const variables = {
  NAME: { description: "" },
  URL: { description: "" },
  LINK: { description: "", secret: true },
};
const samples = { NAME: "colleague", URL: "https://example.org", LINK: "https://example.org/confirm" };
const faultsOf = (body) => checkTemplate({ subject: "Hello", body }, "text/html", variables, samples);

test.each([
  '<a href="${LINK}">${link}</a>',
  "Open $<LINK>.",
  "link=${LINK}",
  "<Constructor>${LINK}</constructor>",
  "${URL}|${LINK}",
  "It costs $5 {or so}",
])("%s is sound", (body) => {
  expect(faultsOf(body)).toEqual([]);
});

test.each([
  '<img src="https://example.net/?t=${LINK}">',
  '<img src="https://example.net/? ${LINK}">',
  '<a href="https://example.net/?t=${LINK}">Confirm</a>',
  '<a href="${LINK}" ping="//example.net/ ${LINK}">Confirm</a>',
  "<style>p { background: url('//example.net/ ${LINK}') }</style>",
  '<form action="//example.net"><textarea>${LINK}</textarea></form>',
  "https://example.net/?t=<b>${LINK}</b>",
])("%s could leak the link", (body) => {
  expect(faultsOf(body)).toEqual([{ path: "body", message: expect.stringContaining("must stand alone") }]);
});

test.each(["${NAEM}", "$<nam>", "${ NA ME }"])("%s is unknown, and the nearest name is suggested", (body) => {
  expect(faultsOf(body)[0].message).toContain("Did you mean ${NAME}?");
});

test("a value stays text, whatever it holds", () => {
  const template = { subject: "${NAME}", body: '<p title="${NAME}">${NAME}</p>' };
  const property = fc.property(fc.string({ unit: fc.constantFrom(..."<>\"'&\r\n${}NAME") }), (NAME) => {
    const { subject, html } = renderMail(template, "text/html", { NAME }, letterhead);
    expect(subject).not.toMatch(/[\r\n]/);
    expect(html).toMatch(/^<p title="[^<>"']*">[^<>"']*<\/p>$/);
    expect(renderMail(template, "text/plain", { NAME }, letterhead).text).toBe(
      `<p title="${NAME}">${NAME}</p>`,
    );
  });
  fc.assert(property, { seed: 1 });
});

test("any source can be checked, however odd or deep", () => {
  const pieces = fc.constantFrom("<a", ">", "</", "${", "}", "$<", "LINK", '"', "<!--", " href=", "<div>");
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 30 }), (body) => Array.isArray(faultsOf(body))),
    { seed: 1 },
  );
  expect(faultsOf("<div>".repeat(10_000))).toEqual([]);
});
