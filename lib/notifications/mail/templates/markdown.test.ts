// biome-ignore-all lint/suspicious/noTemplateCurlyInString: mail templates write their variables so
import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, test } from "vitest";
import { noBranding } from "@/lib/core/branding/branding";
import { granting } from "@/lib/core/permissions/permission-set";
import { fillTemplate } from "../declared/fill-template";
import { checkTemplate } from "./check-template";
import { renderMail } from "./render-mail";

const letterhead = { branding: { ...noBranding, name: "R&D" }, url: "https://keys.example.org:8443" };
const render = (body, values = {}, type = "text/html") =>
  renderMail({ subject: "Hello", body, format: "markdown" }, type, values, letterhead);
const elements = (html, tag) => DomUtils.getElementsByTagName(tag, parseDocument(html));

test("both parts name the organisation and the host", () => {
  const { html, text } = render("Hello");
  expect(html).toContain("Sent by R&amp;D from keys.example.org:8443");
  expect(text).toBe("Hello\n\nSent by R&D from keys.example.org:8443\n");
  expect(render("Hello", {}, "text/plain")).toEqual({ subject: "Hello", html: null, text });
});

test("a link alone in its paragraph is a button, and the text part spells it out", () => {
  const LINK = "https://keys.example.org/a?b=1&c=%20";
  const { html, text } = render("[Go](${LINK})\n\nOr [here]($<link>).\n\n[a](${LINK}) [b](${LINK})", {
    LINK,
  });
  const links = elements(html, "a").map(({ attribs }) => [
    attribs.href,
    attribs.style.includes("background"),
  ]);
  expect(links).toEqual([true, false, false, false].map((isButton) => [LINK, isButton]));
  expect(text).toContain(`Go ${LINK}\n`);
});

test("HTML and images in the source stay text, and a value cannot choose a link's scheme", () => {
  const body = '<script>x</script> <img src="x">\n\n![a](https://example.net/a.png)\n\n[b](${NAME})';
  const { html } = render(body, { NAME: "javascript:alert(1)" });
  expect([...elements(html, "script"), ...elements(html, "img")]).toEqual([]);
  expect(html).not.toContain("javascript:");
});

test("a paragraph of empty values is left out, and a value's lines are kept", () => {
  const { html, text } = render("a\n\n`${NONE}`\n\n${NONE}\n\n`${LINES}`", { NONE: "", LINES: "b\nc" });
  expect(text).toMatch(/^a\n\nb\nc\n\nSent by/);
  expect(elements(html, "code")).toHaveLength(1);
});

test("a link by reference stays text, so that a short source cannot make a huge mail", () => {
  const body = `${"[a] ".repeat(1000)}\n\n[a]: https://example.org/${"a".repeat(1000)}`;
  expect(render(body).html.length).toBeLessThan(2 * body.length);
});

test("a value stays text, whatever it holds", () => {
  const pieces = fc.constantFrom(..."<>\"'&*_`[]()#\\!|a", "${NAME}", "&amp;", "https://example.net", "$&");
  const shapeOf = (html) => elements(html, () => true).map(({ name }) => name);
  const body =
    "# ${NAME}\n\n**${NAME}** `${NAME}`\n\n${NAME}\n\n- [${NAME}](https://example.org)\n\n```\n${NAME}\n```";
  const shape = shapeOf(render(body, { NAME: "a" }).html);
  const property = fc.property(fc.string({ unit: pieces, minLength: 1 }), (NAME) => {
    const { html } = render(body, { NAME });
    expect(shapeOf(html)).toEqual(shape);
    for (const tag of ["h1", "strong", "code", "a"])
      expect(DomUtils.textContent(elements(html, tag))).toBe(NAME);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ["[Go](${LINK})", true],
  ["Open ${LINK}.", true],
  ["[Go](https://example.net/?t=${LINK})", false],
  ["[Go](<https://example.net/? ${LINK}>)", false],
  ['[Go](https://example.net "${LINK}")', false],
  ["https://example.net/?t=`${LINK}`", false],
  ["${ORGANISATION}${LINK}", false],
])("the Markdown %j keeps a live link to its reader: %s", (body, isSound) => {
  const variables = { LINK: { description: "", secret: true } };
  const faults = checkTemplate({ subject: "Hello", body, format: "markdown" }, "text/html", variables, {
    LINK: "",
  });
  expect(faults).toHaveLength(isSound ? 0 : 1);
});

test("a date is written as people do, and a secret is only among the recipient's own values", () => {
  const variables = { DATE: {}, LINK: { secret: true }, CODE: { secret: true } };
  const secrets = { LINK: "https://keys.example.org/invite?token=secret", CODE: "123456" };
  const readableWith = granting("identity");
  const DATE = new Date("2026-12-04T02:40:59Z");
  expect(fillTemplate({ variables }, { DATE, ...secrets }, { readableWith })).toMatchObject({
    values: { DATE: "4 December 2026 at 02:40 UTC", LINK: "https://keys.example.org/invite", CODE: "…" },
    live: { values: secrets, readerRules: readableWith },
  });
});

test("a deep list loses neither its text nor what follows it", () => {
  expect(render(`${"- ".repeat(12)}deep\n\nafter`).text).toMatch(/deep\s+after/);
});
