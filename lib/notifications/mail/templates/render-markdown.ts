import { randomBytes } from "node:crypto";
import type { MarkdownIt, Token } from "markdown-it";
import { onDemand } from "@/lib/core/on-demand";
import { escapeHtml } from "./escape-html";
import { substitute } from "./variables";

const styles: Record<string, string> = {
  h1: "margin:0 0 12px; font-size:20px; line-height:1.3",
  h2: "margin:20px 0 8px; font-size:17px; line-height:1.3",
  p: "margin:0 0 14px",
  hr: "margin:20px 0; border:0; border-top:1px solid #e4e4e7",
  blockquote: "margin:0 0 14px; padding-left:12px; border-left:3px solid #e4e4e7; color:#52525b",
};

function withBreaks(token: Token | undefined): string {
  return escapeHtml(token?.content ?? "").replace(/\r\n?|\n/g, "<br>");
}

function createParser(): MarkdownIt {
  // Both make a huge mail of a short source: a long address that is referred to often, and a wide table's empty rows.
  const parser = onDemand("markdown-it")({ html: false, breaks: true }).disable([
    "image",
    "reference",
    "table",
  ]);
  const { rules } = parser.renderer;
  rules.text = (tokens, index) => withBreaks(tokens[index]);
  rules.code_inline = (tokens, index) => `<code>${withBreaks(tokens[index])}</code>`;
  rules.fence = (tokens, index) =>
    `<pre style="white-space:pre-wrap; font-size:13px">${escapeHtml(tokens[index]?.content ?? "")}</pre>\n`;
  rules.code_block = rules.fence;
  return parser;
}

let parser: MarkdownIt | undefined;

function isButton(spans: Token[]): boolean {
  return (
    spans[0]?.type === "link_open" &&
    spans.findIndex(({ type }) => type === "link_close") === spans.length - 1
  );
}

/** True of a paragraph whose variables all turned out empty. */
function isBlank(spans: Token[]): boolean {
  return spans.every(({ type, content }) => type !== "link_open" && content.trim() === "");
}

function finishLink(link: Token, fill: (text: string) => string, style: string): void {
  const href = fill(String(link.attrGet("href")));
  const title = link.attrGet("title");
  // A value can begin the address, so the scheme is known only now. A conversion to HTML leaves variables standing.
  link.attrs = /^(https?:\/\/|mailto:|tel:|\$\{\w+\})/i.test(href) ? [["href", href]] : [];
  if (title) link.attrSet("title", fill(String(title)));
  link.attrSet("style", style);
}

/** The values go in after the source is parsed, so none of them is read as Markdown, HTML or a variable. */
export function renderMarkdown(source: string, valueFor: (name: string) => string, accent: string): string {
  parser ??= createParser();
  const mark = `v${randomBytes(8).toString("hex")}v`;
  const values: string[] = [];
  const marked = substitute(source, (name) => `${mark}${values.push(valueFor(name)) - 1}v`);
  const marks = new RegExp(`${mark}(\\d+)v`, "g");
  const fill = (text: string): string => text.replace(marks, (_, index) => values[Number(index)] ?? "");

  const link = `color:${accent}`;
  const button = `display:inline-block; margin:8px 0; padding:10px 20px; background:${accent}; color:#ffffff; font-weight:600; text-decoration:none; border-radius:8px`;
  const blocks = parser.parse(marked, {});
  for (const [index, block] of blocks.entries()) {
    if (block.nesting >= 0 && styles[block.tag]) block.attrSet("style", styles[block.tag] ?? "");
    block.content = fill(block.content);
    const spans = block.children?.filter(({ type, content }) => type !== "text" || content !== "");
    if (!spans) continue;
    const [open, close] = [blocks[index - 1], blocks[index + 1]];
    const isParagraph = open?.type === "paragraph_open" && open.level === 0;
    for (const span of spans) {
      span.content = fill(span.content);
      if (span.type === "link_open") finishLink(span, fill, isParagraph && isButton(spans) ? button : link);
    }
    if (isParagraph && close && isBlank(spans)) {
      block.children = [];
      open.hidden = close.hidden = true;
    }
  }
  return parser.renderer.render(blocks, parser.options, {});
}
