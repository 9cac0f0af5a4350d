import type { HtmlToTextOptions } from "html-to-text";
import { onDemand } from "@/lib/core/on-demand";

const textOptions: HtmlToTextOptions = {
  wordwrap: false,
  limits: { maxDepth: 100 },
  selectors: [
    { selector: "a", options: { hideLinkHrefIfSameAsText: true, linkBrackets: false } },
    { selector: "img", format: "skip" },
    { selector: "tr", format: "block" },
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, options: { uppercase: false } })),
  ],
};

let converter: ((html: string) => string) | undefined;

/** The plain part of an HTML mail. */
export function textOfHtml(html: string): string {
  converter ??= onDemand("html-to-text").compile(textOptions);
  // The library looks tags up in a plain object, and trips over what that inherits.
  return converter(html.replace(/(?<=<\/?)constructor(?=[\s/>])/gi, "span"));
}
