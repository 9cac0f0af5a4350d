import { onDemand } from "@/lib/core/on-demand";

export interface RenderedPage {
  title: string;
  html: string;
  /** The ids of its headings. */
  anchors: string[];
  /** Its links within the portal, each with the heading that it stands under. */
  links: { section: string; label: string; href: string }[];
}

/** As GitHub makes them, so that a link to a heading works in both places. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

/** Undefined for a file outside `docs`, which the portal does not serve. */
function addressOf(link: string): string | undefined {
  if (link.startsWith("../")) return undefined;
  return /^(https?:|#)/.test(link) ? link : `/manual/${link.replace(/\.md(?=#|$)/, "")}`;
}

/** HTML in the source is shown as text. */
export function renderManualPage(source: string): RenderedPage {
  const MarkdownIt = onDemand("markdown-it");
  const markdown = new MarkdownIt({ html: false });
  const blocks = markdown.parse(source, {});
  const page: Omit<RenderedPage, "html"> = { title: "", anchors: [], links: [] };
  let section = "";

  for (const [index, block] of blocks.entries()) {
    // Whoever uses the keyboard must be able to scroll a wide table.
    if (block.type === "table_open") block.attrSet("tabindex", "0");
    if (block.type === "heading_open") {
      section = (blocks[index + 1]?.children ?? []).map(({ content }) => content).join("");
      page.title ||= section;
      page.anchors.push(anchorOf(section));
      block.attrSet("id", anchorOf(section));
    }
    for (const [position, token] of (block.children ?? []).entries()) {
      const attribute = { link_open: "href", image: "src" }[token.type];
      if (!attribute) continue;
      const href = addressOf(String(token.attrGet(attribute)));
      if (href) token.attrSet(attribute, href);
      else token.attrs = null;
      if (href && !href.startsWith("http"))
        page.links.push({ section, label: block.children?.[position + 1]?.content ?? "", href });
    }
  }
  return { ...page, html: markdown.renderer.render(blocks, markdown.options, {}) };
}
