import { type Area, areas, type Destination, type PagePattern, profileArea } from "./navigation";

export interface PortalPage {
  pattern: PagePattern;
  area: Area;
  /** The tab that it is shown under. */
  destination: Destination;
  /** Whether it needs its destination's permission. */
  isGuarded: boolean;
  /** On an item's page, the item's name or id. */
  item?: string;
}

export const portalPages = [...areas, profileArea].flatMap((area) =>
  area.destinations.flatMap((destination) => {
    const { href, hasItemPages, lists } = destination;
    const page = (pattern: string, isGuarded = true): PortalPage => ({
      pattern: pattern as PagePattern,
      area,
      destination,
      isGuarded,
    });
    return [
      page(href),
      ...(hasItemPages ? [page(`${href}/*`)] : []),
      ...(lists ? [page(`${lists}/*`, false)] : []),
    ];
  }),
);

function decoded(segment: string): string | undefined {
  try {
    return decodeURIComponent(segment);
  } catch {
    return undefined;
  }
}

/** The page behind the login that an address leads to, if it leads to one. */
export function pageAt(address: string): PortalPage | undefined {
  const [, list, name] = /^(\/[^/?#]*)(?:\/([^/?#]+))?(?:[?#]|$)/.exec(address) ?? [];
  const page = portalPages.find(({ pattern }) => pattern === (name ? `${list}/*` : list));
  if (!page || !name) return page;
  const item = decoded(name);
  return item === undefined ? undefined : { ...page, item };
}

/** An order's id would say nothing as a title. */
export function titleOf({ item, destination, isGuarded }: PortalPage): string {
  return (isGuarded && item) || destination.label;
}
