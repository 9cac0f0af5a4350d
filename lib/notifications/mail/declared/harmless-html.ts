import { onDemand } from "@/lib/core/on-demand";

/**
 * Anything else could read a live link: a style sheet can match it letter by letter, a form can post it, and Outlook
 * takes a conditional comment for markup.
 */
const harmlessTags = new Set(
  `!doctype html head meta title body div p span a img br hr h1 h2 h3 h4 h5 h6 b strong i em u s small sub sup code pre
   blockquote ul ol li table thead tbody tfoot tr th td center font header main section footer`.split(/\s+/),
);

/** None of these runs script, sends a request on a click, or leads elsewhere by itself. */
const harmlessAttributes = new Set(
  `align alt background bgcolor border cellpadding cellspacing charset class color colspan content dir face height href id lang name
   rel role rowspan size src start style target title valign width xmlns`.split(/\s+/),
);

const harmlessPragma = /^(content-type|x-ua-compatible)$/i;

/** A variable at the start could become any scheme, unless the portal fills it with an address. */
const harmlessAddress =
  /^\s*(https?:\/\/|mailto:|tel:|cid:|data:image\/(png|jpeg|gif)|\$\{(\w+_LINK|PORTAL_URL)\}|#|$)/i;

/** The first piece of this HTML that is not known to be harmless beside a live link. */
export function findHarmfulPart(html: string): string | undefined {
  const tag = [...html.matchAll(/<\/?([^\s/<>]+)/g)].find(
    ([, name = ""]) => !harmlessTags.has(name.toLowerCase()),
  );
  if (tag) return tag[0];
  const parts: string[] = [];
  const { Parser } = onDemand("htmlparser2");
  new Parser({
    onattribute(name, value) {
      if (name.startsWith("aria-") || (name === "http-equiv" && harmlessPragma.test(value))) return;
      if (!harmlessAttributes.has(name)) parts.push(name);
      else if (["href", "src", "background"].includes(name) && !harmlessAddress.test(value))
        parts.push(`${name}="${value}"`);
    },
  }).end(html);
  return parts[0];
}
